"""SQL, by PostgreSQL's scanner. Files with MySQL's backticks or # comments are rejected.

Not compared are names in double quotes, which some dialects take for strings, and text between
dollar quotes, which is nearly always the code of a function.
"""

import re
from collections.abc import Iterator

from pglast import parser

from .protocol import Kind, Region, Rejected, serve

KINDS = {
    "SQL_COMMENT": Kind.COMMENT, "C_COMMENT": Kind.COMMENT,
    "SCONST": Kind.STRING, "BCONST": Kind.STRING, "XCONST": Kind.STRING,
}


def regions(text: str) -> Iterator[Region]:
    # pglast is slow to count in characters unless each is a byte.
    for token in parser.scan(re.sub(r"[^\0-\x7f]", "x", text)):
        start, end = token.start, token.end + 1
        if end <= start:  # It loses the end of U&'...'.
            raise Rejected
        if text[start] in '"$':
            yield Kind.SKIP, start, end
        elif token.name in KINDS:
            yield KINDS[token.name], start, end
        elif "`" in text[start:end] or (text[start] == "#" and text[start - 1:start] in "\n"):
            raise Rejected


if __name__ == "__main__":
    serve(regions, parser.ParseError)
