"""CMake, by cmakelang's lexer.

It does not look into an argument, so neither references to variables in a quoted one are compared,
nor quotes within an unquoted one.
"""

import re
from collections.abc import Iterator

from cmakelang import lex
from cmakelang.common import UserError

from .protocol import Kind, Region, serve

KINDS = {
    "COMMENT": Kind.COMMENT, "BRACKET_COMMENT": Kind.COMMENT,
    "FORMAT_ON": Kind.COMMENT, "FORMAT_OFF": Kind.COMMENT,
    "QUOTED_LITERAL": Kind.STRING, "BRACKET_ARGUMENT": Kind.STRING,
}
REFERENCE = re.compile(r"\$\w*\{([^{}]|\{([^{}]|\{[^{}]*\})*\})*\}|\$<.*>|@\w+@")


def regions(text: str) -> Iterator[Region]:
    end = 0
    for token in lex.tokenize(text):
        start, end = end, end + len(token.spelling)
        if token.type.name in KINDS:
            yield KINDS[token.type.name], start, end
        elif '"' in token.spelling:
            yield Kind.SKIP, start, end
        if token.type.name == "QUOTED_LITERAL":
            for reference in REFERENCE.finditer(text, start, end):
                yield Kind.SKIP, *reference.span()


if __name__ == "__main__":
    serve(regions, UserError, AssertionError)
