"""Python, by tokenize.

Before Python 3.12 an f-string is one token. It is taken as one in every version, and ast says where
each of its expressions ends.
"""

import ast
import io
import re
import tokenize
import warnings
from collections.abc import Iterator

from .protocol import Kind, Region, Rejected, line_starts, serve

FIELD_START = re.compile(r"\{\{|\\\\|\\N\{|\{")
RAW_FIELD_START = re.compile(r"\{\{|\{")
EXPRESSION_END = re.compile(r"[}:]|!(?!=)|(?<![=!<>])=(?!=)")


def expression_end(text: str, start: int, end: int) -> int:
    for candidate in EXPRESSION_END.finditer(text, start, end):
        try:
            ast.parse(f"({text[start:candidate.start()]})")
        except SyntaxError:
            continue
        return candidate.start()
    raise Rejected


def field_end(text: str, at: int) -> int:
    """Passes a conversion, a format spec and the closing brace."""
    depth = 1
    while depth > 0:
        depth += {"{": 1, "}": -1}.get(text[at], 0)
        at += 1
    return at


def string_regions(text: str, start: int, end: int) -> Iterator[Region]:
    yield Kind.STRING, start, end
    prefix = re.split("['\"]", text[start:end], maxsplit=1)[0].lower()
    opener = RAW_FIELD_START if "r" in prefix else FIELD_START
    at = start
    while "f" in prefix and (match := opener.search(text, at, end)):
        at = match.end()
        if match[0] == "{":
            first, last = at, expression_end(text, at, end)
            at = field_end(text, last)
            yield Kind.SKIP, match.start(), at
            yield Kind.CODE, first, last
            for kind, inner_start, inner_end in token_regions(f"({text[first:last]})"):
                yield kind, match.start() + inner_start, match.start() + inner_end


def token_regions(text: str) -> Iterator[Region]:
    lines = line_starts(text)
    open_strings: list[int] = []
    for token in tokenize.generate_tokens(io.StringIO(text).readline):
        name = tokenize.tok_name[token.type]
        if name not in ("COMMENT", "STRING", "FSTRING_START", "FSTRING_END"):
            continue
        start = lines[token.start[0] - 1] + token.start[1]
        end = start + len(token.string)
        if name == "FSTRING_START":
            open_strings.append(start)
        elif name == "FSTRING_END":
            start = open_strings.pop()
        if not open_strings:
            yield from ([(Kind.COMMENT, start, end)] if name == "COMMENT"
                        else string_regions(text, start, end))


def regions(text: str) -> Iterator[Region]:
    ast.parse(text)
    return token_regions(text)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    serve(regions, SyntaxError, RecursionError, tokenize.TokenError)
