"""XML, by expat. Declarations, processing instructions and CDATA sections are not compared."""

import re
from collections.abc import Iterator
from xml.parsers import expat

from .protocol import Kind, Region, serve

QUOTED = re.compile(r""""[^"]*"|'[^']*'""")


def pieces(text: str) -> list[str]:
    """With only a default handler, expat passes on each tag, comment and run of text as it is."""
    found: list[str] = []
    parser = expat.ParserCreate("UTF-8")
    parser.DefaultHandler = found.append
    parser.Parse(text.encode(), True)
    return found


def regions(text: str) -> Iterator[Region]:
    end = 0
    is_in_cdata = has_root = False
    for piece in pieces(text):
        start, end = end, end + len(piece)
        if is_in_cdata or piece == "<![CDATA[":
            is_in_cdata = piece != "]]>"
            yield Kind.SKIP, start, end
        elif piece.startswith("<!--"):
            yield Kind.COMMENT, start, end
        elif re.match("<[^!?]", piece):
            has_root = True
            for value in QUOTED.finditer(text, start, end):
                yield Kind.STRING, *value.span()
        elif piece.startswith("<?") or not has_root:
            yield Kind.SKIP, start, end


if __name__ == "__main__":
    serve(regions, expat.ExpatError)
