"""SCSS, by tinycss2, which is given a line at a time since it knows no `//` comments.

Not compared are an interpolation, and a url(...) without quotes.
"""

import re
from collections.abc import Iterator

import tinycss2

from .css_regions import EXTENTS, flatten
from .protocol import Kind, Region, serve

LINE = re.compile(r"[^\r\n\f]+")
INTERPOLATION = re.compile(r"#\{[^{}\n]*\}")


def line_regions(text: str, line: re.Match[str]) -> Iterator[Region]:
    """The last may end beyond the line."""
    for token in flatten(tinycss2.parse_component_value_list(line[0])):
        start = line.start() + token.source_column - 1
        if text.startswith("//", start):
            yield Kind.COMMENT, start, line.end()
            return
        token_type = token.type
        if token_type == "error":
            token_type = {"bad-url": "url", "bad-string": "string"}.get(token.kind)
        if token_type in EXTENTS:
            kind, extent = EXTENTS[token_type]
            if match := extent.match(text, start):
                yield kind, *match.span()


def regions(text: str) -> Iterator[Region]:
    # An interpolation in a string can hold quotes of its own.
    plain = INTERPOLATION.sub(lambda match: "x" * len(match[0]), text)
    at = 0
    while line := LINE.search(plain, at):
        at = line.end()
        for kind, start, end in line_regions(plain, line):
            yield kind, start, end
            at = max(at, end)
    for match in INTERPOLATION.finditer(text):
        yield Kind.SKIP, *match.span()


if __name__ == "__main__":
    serve(regions)
