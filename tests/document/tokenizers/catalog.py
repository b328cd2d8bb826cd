"""Which files are in which language, and which tokenizer is its oracle."""

import os
from typing import NamedTuple


class Language(NamedTuple):
    id: str  # As `bodkin-cli languages` lists it.
    names: str  # Endings and whole names of files.
    oracle: str
    adapter: list[str]  # The arguments of `run`.
    is_opinion: bool = False  # The oracle only approximates the language, as Bodkin does.


def by_pygments(language: str, names: str, lexer: str) -> Language:
    return Language(language, names, "Pygments", ["pygments", lexer], is_opinion=True)


LANGUAGES = [
    Language("c", ".c", "clang", ["clang", "c"]),
    # Many such headers hold C++.
    Language("chdr", ".h", "clang", ["clang", "c++"]),
    Language("cpp", ".cpp .cc .cxx", "clang", ["clang", "c++"]),
    Language("cpphdr", ".hpp .hh .hxx", "clang", ["clang", "c++"]),
    Language("objc", ".m", "clang", ["clang", "objective-c"]),
    Language("java", ".java", "javac's scanner", ["java"]),
    Language("kotlin", ".kt .kts", "kotlinc's lexer", ["kotlin"]),
    Language("go", ".go", "go/scanner", ["go"]),
    Language("rust", ".rs", "proc-macro2", ["rust"]),
    Language("python3", ".py", "tokenize and ast", ["python"]),
    Language("ruby", ".rb", "Ripper", ["ruby"]),
    Language("perl", ".pl .pm", "PPI", ["perl"]),
    Language("php", ".php", "token_get_all", ["php"]),
    Language("lua", ".lua", "Luacheck's lexer", ["lua"]),
    Language("r", ".R .r", "getParseData", ["r"]),
    Language("js", ".js .mjs .cjs", "TypeScript's parser", ["typescript", "JS"]),
    Language("jsx", ".jsx", "TypeScript's parser", ["typescript", "JSX"]),
    Language("typescript", ".ts .mts .cts", "TypeScript's parser", ["typescript", "TS"]),
    Language("typescript-jsx", ".tsx", "TypeScript's parser", ["typescript", "TSX"]),
    Language("json", ".json .jsonc", "TypeScript's parser", ["typescript", "JSON"]),
    Language("sh", ".sh .bash", "shfmt", ["shell"]),
    Language("sql", ".sql", "PostgreSQL's scanner", ["sql"]),
    Language("html", ".html .htm", "html.parser", ["html"]),
    Language("css", ".css", "tinycss2", ["css"]),
    Language("xml", ".xml", "expat", ["xml"]),
    Language("yaml", ".yaml .yml", "PyYAML's scanner", ["yaml"]),
    Language("toml", ".toml", "tomllib", ["toml"]),
    Language("scss", ".scss", "tinycss2", ["scss"], is_opinion=True),
    Language("cmake", ".cmake CMakeLists.txt", "cmakelang", ["cmake"], is_opinion=True),
    by_pygments("c-sharp", ".cs", "csharp"),
    by_pygments("scala", ".scala", "scala"),
    by_pygments("groovy", ".groovy .gradle", "groovy"),
    by_pygments("swift", ".swift", "swift"),
    by_pygments("dart", ".dart", "dart"),
    by_pygments("julia", ".jl", "julia"),
    by_pygments("haskell", ".hs", "haskell"),
    by_pygments("powershell", ".ps1 .psm1", "powershell"),
    by_pygments("makefile", ".mk Makefile GNUmakefile", "make"),
    by_pygments("docker", ".Dockerfile Dockerfile Containerfile", "docker"),
]
BY_NAME = {name: language for language in LANGUAGES for name in language.names.split()}


def language_of(name: str) -> Language | None:
    return BY_NAME.get(name) or BY_NAME.get(os.path.splitext(name)[1])
