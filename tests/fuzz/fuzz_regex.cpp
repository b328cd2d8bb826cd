// Any pattern must find in windows the matches and groups that one plain search by PCRE2 finds. The
// first byte chooses the size of the windows, whether case is ignored and whether the matcher's
// caches are tiny; a NUL parts the pattern from the text.

#include "hints/fieldsyntax.h"
#include "host/matcherregistry.h"
#include "scan/matchindex.h"
#include "support/plainregex.h"
#include "text/vectorloops.h"

namespace {

/// Bytes beyond ASCII stand for characters of each length, and CR for LF. That leaves out marks and
/// CR, for which Bodkin has rules of its own.
std::string textOf(std::string_view bytes)
{
    constexpr std::array others{"é", "É", "я", "Я", "\u212A", "ſ", "€", "😀"};
    std::string text;
    for (const char byte : bytes)
        text +=
            (byte & 0x80) != 0 ? others.at(byte & 7) : std::string(1, byte == '\r' ? '\n' : byte);
    return text;
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    using namespace bodkin;
    static const MatcherPtr regex = *MatcherRegistry({MATCHER_DIR}).choose("regex");
    static const MatcherPtr cramped = *MatcherRegistry({CRAMPED_DIR}).choose("regex");
    const std::string_view input(reinterpret_cast<const char *>(data),
                                 std::min<std::size_t>(size, 200));
    const std::size_t split = input.find('\0', 1);
    if (split == std::string_view::npos || split == 1)
        return 0;
    const std::string pattern(input.substr(1, split - 1));
    const std::string text = textOf(input.substr(split + 1));
    spansOfPattern(Matcher::Kind::Regex, pattern);
    findHabits(Matcher::Kind::Regex, pattern, text);
    if (!isValidUtf8(pattern) || pattern.find("\\u") != std::string::npos)
        return 0;

    const bool ignoreCase = data[0] >= 128;
    const auto searcher =
        Searcher::compile({(data[0] & 96U) == 0 ? regex : cramped, pattern, {}, ignoreCase});
    const testing::Found expected =
        testing::findByConsensus(pattern, text, ignoreCase, testing::Detail::Groups);
    if (!expected || (searcher && (*searcher)->namesCr()))
        return 0;
    Progress progress;
    const auto index = searcher ? MatchIndex::build(*searcher, Subject(Rope(text)), progress,
                                                    {1 + data[0] % 16, 1})
                                : searcher.error();
    std::vector<Range> found;
    const auto take = [&](Offset, std::span<const Match> match) {
        found.insert(found.end(), match.begin(), match.end());
        return true;
    };
    if (!index || !(*index)->visit(0, progress, take, true) || found != expected)
        std::abort();
    return 0;
}
