"""HTML, by html.parser. Declarations, and the text of scripts and styles, are not compared."""

import re
from html.parser import HTMLParser

from .protocol import Kind, Region, line_starts, serve

VALUE = re.compile(r"""=\s*("[^"]*"|'[^']*'|[^\s>]+)""")


class Parser(HTMLParser):
    def __init__(self, text: str) -> None:
        super().__init__(convert_charrefs=False)
        self.text = text
        self.lines = line_starts(text)
        self.regions: list[Region] = []
        self.is_in_other_language = False

    def start(self) -> int:
        line, column = self.getpos()
        return self.lines[line - 1] + column

    def add_markup(self, kind: Kind, content: str) -> None:
        """For what ends at the first `>` after its content."""
        content_end = self.text.find(content, self.start() + len("<!")) + len(content)
        self.regions.append((kind, self.start(), self.text.find(">", content_end) + 1))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        end = self.start() + len(self.get_starttag_text() or "")
        for value in VALUE.finditer(self.text, self.start(), end):
            self.regions.append((Kind.STRING, *value.span(1)))
        self.is_in_other_language = tag in ("script", "style")

    def handle_endtag(self, tag: str) -> None:
        self.is_in_other_language = False

    def handle_data(self, data: str) -> None:
        if self.is_in_other_language:
            self.regions.append((Kind.SKIP, self.start(), self.start() + len(data)))

    def handle_comment(self, data: str) -> None:
        is_proper = self.text.startswith("<!--", self.start())
        self.add_markup(Kind.COMMENT if is_proper else Kind.SKIP, data)

    def handle_decl(self, decl: str) -> None:
        self.add_markup(Kind.SKIP, decl)

    def handle_pi(self, data: str) -> None:
        self.add_markup(Kind.SKIP, data)

    def unknown_decl(self, data: str) -> None:
        self.add_markup(Kind.SKIP, data)


def regions(text: str) -> list[Region]:
    parser = Parser(text)
    parser.feed(text)
    parser.close()
    return parser.regions


if __name__ == "__main__":
    # That is how the parser reports a malformed declaration.
    serve(regions, AssertionError)
