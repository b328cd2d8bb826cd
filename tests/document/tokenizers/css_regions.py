"""CSS, by tinycss2. A url(...) without quotes is not compared."""

import re
from collections.abc import Iterator
from typing import Any

import tinycss2

from .protocol import Kind, Region, Rejected, serve

# A token knows only where it starts.
EXTENTS = {
    "comment": (Kind.COMMENT, re.compile(r"/\*.*?(\*/|\Z)", re.DOTALL)),
    "string": (Kind.STRING, re.compile(r"""(["'])(\\.|.)*?\1""", re.DOTALL)),
    "url": (Kind.SKIP, re.compile(r"(\\.|[^)])*\)", re.DOTALL)),
}


def flatten(tokens: list[Any]) -> Iterator[Any]:
    for token in tokens:
        yield token
        yield from flatten(getattr(token, "content", None) or getattr(token, "arguments", []))


def regions(text: str) -> Iterator[Region]:
    lines = [0, *(match.end() for match in re.finditer(r"\r\n|[\r\n\f]", text))]
    for token in flatten(tinycss2.parse_component_value_list(text)):
        if token.type == "error":
            raise Rejected
        if token.type in EXTENTS:
            kind, extent = EXTENTS[token.type]
            if match := extent.match(text, lines[token.source_line - 1] + token.source_column - 1):
                yield kind, *match.span()


if __name__ == "__main__":
    serve(regions)
