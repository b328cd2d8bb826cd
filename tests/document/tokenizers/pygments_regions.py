"""A second opinion, by the lexer of Pygments that the argument names.

Pygments colours by regexes, and makes mistakes of its own. Most of its lexers do not look into
strings, so what seems to be an interpolation is not compared. Nor is an error token.
"""

import functools
import importlib
import itertools
import re
import sys
from collections.abc import Iterator

from .protocol import Kind, Region, Rejected, serve

# With a plain import, mypy would insist on stubs that Debian packages apart.
lexers = importlib.import_module("pygments.lexers")

# The first prefix of a token's type counts.
KINDS = {
    "Token.Error": Kind.SKIP,
    "Token.Comment.Preproc": Kind.SKIP,
    "Token.Comment": Kind.COMMENT,
    "Token.Literal.String.Doc": Kind.COMMENT,
    "Token.Literal.String.Interpol": Kind.SKIP,
    "Token.Literal.String.Symbol": Kind.CODE,
    "Token.Literal.String": Kind.STRING,
}
# The strings in these are those of the commands that they run, so only comments are compared.
ONLY_COMMENTS = {"Token.Literal.String": Kind.SKIP}
EXCEPTIONS = {
    "csharp": {"Token.Name.Attribute": Kind.SKIP},  # It is one token with its arguments.
    "docker": ONLY_COMMENTS,
    "julia": {"Token.Literal.String.Doc": Kind.STRING},
    "make": ONLY_COMMENTS,
    "powershell": {"Token.Punctuation": Kind.SKIP},  # It includes the delimiters of $(...).
}
BRACES = r"\{([^{}]|\{[^{}]*\})*\}"
PARENTHESES = r"\(([^()]|\(([^()]|\([^()]*\))*\))*\)"
INTERPOLATIONS = {
    "csharp": BRACES,
    "groovy": rf"\$({BRACES}|[\w.]+)",
    "powershell": rf"\$({BRACES}|{PARENTHESES}|[\w:?]+)",
}
REACH = 200  # Characters: about the longest line that people write.


@functools.cache
def kind_of(lexer: str, token_type: str) -> Kind:
    kinds = itertools.chain(EXCEPTIONS.get(lexer, {}).items(), KINDS.items())
    return next((kind for name, kind in kinds if token_type.startswith(name)), Kind.CODE)


def regions(lexer: str, text: str) -> Iterator[Region]:
    # The lexers expect every line to end with a lone LF.
    source = text.replace("\r\n", " \n") + "\n"
    tokens = lexers.get_lexer_by_name(lexer).get_tokens_unprocessed(source)
    interpolations: list[Region] = []
    end = 0
    for kind, run in itertools.groupby(tokens, lambda token: kind_of(lexer, str(token[1]))):
        spelling = "".join(token[2] for token in run)
        if not source.startswith(spelling, end):
            raise Rejected
        start, end = end, end + len(spelling)
        yield kind, min(start, len(text)), min(end, len(text))
        if kind == Kind.STRING and lexer in INTERPOLATIONS:
            # One may reach beyond this run, which the lexer ends at a nested quote.
            for match in re.compile(INTERPOLATIONS[lexer]).finditer(text, start, end + REACH):
                if match.start() < end:
                    interpolations.append((Kind.SKIP, *match.span()))
    yield from interpolations


if __name__ == "__main__":
    serve(lambda text: regions(sys.argv[1], text))
