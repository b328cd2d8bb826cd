"""YAML, by PyYAML's scanner. The indicators of a block scalar, such as `|-`, are not compared."""

import importlib
import re
from collections.abc import Iterator

from .protocol import Kind, Region, serve

# With a plain import, mypy would insist on stubs that Debian packages apart.
yaml = importlib.import_module("yaml")

BLOCK_HEADER = re.compile(r"(\S+)(.*)")


def regions(text: str) -> Iterator[Region]:
    yield Kind.COMMENT, 0, len(text)
    for token in yaml.scan(text):
        start, end = token.start_mark.index, token.end_mark.index
        style = getattr(token, "style", None)
        yield Kind.STRING if style else Kind.CODE, start, end
        if style in ("|", ">") and (header := BLOCK_HEADER.match(text, start)):
            yield Kind.SKIP, *header.span(1)
            yield Kind.COMMENT, *header.span(2)


if __name__ == "__main__":
    serve(regions, yaml.YAMLError)
