// C, C++ and Objective-C, by clang's raw tokens. The argument is the language, as for `clang -x`.
// Not compared are the suffix of a string, and a line from a quote that is never closed, as in
// `#error don't`.

#include <clang-c/Index.h>
#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    CXTokenKind kind;
    unsigned start;
    unsigned end;
} Token;

static Token tokenOf(CXTranslationUnit unit, CXToken raw)
{
    const CXSourceRange extent = clang_getTokenExtent(unit, raw);
    Token token = {clang_getTokenKind(raw), 0, 0};
    clang_getFileLocation(clang_getRangeStart(extent), NULL, NULL, NULL, &token.start);
    clang_getFileLocation(clang_getRangeEnd(extent), NULL, NULL, NULL, &token.end);
    return token;
}

static bool spells(const char *text, Token token, const char *word)
{
    return token.end - token.start == strlen(word) &&
           memcmp(text + token.start, word, strlen(word)) == 0;
}

/// Whether a `<` after these two tokens starts the path of a header.
static bool expectsPath(const char *text, Token first, Token second)
{
    if (spells(text, second, "("))
        return spells(text, first, "__has_include") || spells(text, first, "__has_include_next");
    return spells(text, first, "#") &&
           (spells(text, second, "include") || spells(text, second, "include_next") ||
            spells(text, second, "import") || spells(text, second, "embed"));
}

/// The offset after the token's last quote, or 0 if it has none or is a number such as 1'000.
static unsigned quotedEnd(const char *text, Token token)
{
    if (isdigit((unsigned char)text[token.start]) || text[token.start] == '.')
        return 0;
    for (unsigned end = token.end; end > token.start; --end) {
        if (text[end - 1] == '"' || text[end - 1] == '\'')
            return end;
    }
    return 0;
}

/// A token includes the spliced line breaks before it.
static unsigned afterSplices(const char *text, unsigned at)
{
    while (text[at] == '\\' || text[at] == '\r' || text[at] == '\n')
        ++at;
    return at;
}

static void printRegions(CXTranslationUnit unit, CXFile file)
{
    size_t size = 0;
    const char *text = clang_getFileContents(unit, file, &size);
    const CXSourceRange all = clang_getRange(clang_getLocationForOffset(unit, file, 0),
                                             clang_getLocationForOffset(unit, file, size));
    CXToken *tokens = NULL;
    unsigned count = 0;
    clang_tokenize(unit, all, &tokens, &count);
    Token earlier = {0};
    Token previous = {0};
    for (unsigned index = 0; index < count; ++index) {
        const Token token = tokenOf(unit, tokens[index]);
        const unsigned start = afterSplices(text, token.start);
        const unsigned quoted = quotedEnd(text, token);
        if (token.kind == CXToken_Comment) {
            printf("comment %u %u\n", start, token.end);
        } else if (quoted > 0 && token.kind == CXToken_Literal) {
            printf("string %u %u\n", spells(text, previous, "@") ? previous.start : start, quoted);
            printf("skip %u %u\n", quoted, token.end);
        } else if (quoted > 0) {
            printf("skip %u %u\n", start, token.end);
        } else if (spells(text, token, "<") && expectsPath(text, earlier, previous)) {
            printf("string %u %zu\n", start, start + strcspn(text + start, ">\n") + 1);
        }
        earlier = previous;
        previous = token;
    }
    clang_disposeTokens(unit, tokens, count);
}

int main(int argc, char **argv)
{
    if (argc != 2)
        return 2;
    const char *standard = strcmp(argv[1], "c++") == 0 ? "-std=gnu++23" : "-std=gnu23";
    const char *arguments[] = {"-x", argv[1], standard, "-w"};
    const unsigned options =
        CXTranslationUnit_SingleFileParse | CXTranslationUnit_SkipFunctionBodies;
    CXIndex index = clang_createIndex(0, 0);
    char path[FILENAME_MAX];
    while (fgets(path, sizeof path, stdin)) {
        path[strcspn(path, "\n")] = '\0';
        CXTranslationUnit unit = clang_parseTranslationUnit(
            index, path, arguments, sizeof arguments / sizeof *arguments, NULL, 0, options);
        if (unit)
            printRegions(unit, clang_getFile(unit, path));
        puts(unit ? "done" : "rejected");
        clang_disposeTranslationUnit(unit);
    }
    clang_disposeIndex(index);
    return 0;
}
