// Any pattern must find in windows what one plain search by PCRE2 finds. The first byte chooses the
// size of the windows and whether case is ignored; a NUL parts the pattern from the text.

#include "hints/fieldsyntax.h"
#include "host/matcherregistry.h"
#include "scan/matchindex.h"
#include "support/plainregex.h"
#include "text/vectorloops.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    using namespace bodkin;
    static const MatcherPtr regex = *MatcherRegistry({MATCHER_DIR}).choose("regex");
    const std::string_view input(reinterpret_cast<const char *>(data),
                                 std::min<std::size_t>(size, 200));
    const std::size_t split = input.find('\0', 1);
    if (split == std::string_view::npos || split == 1)
        return 0;
    const std::string pattern(input.substr(1, split - 1));
    const std::string_view text = input.substr(split + 1);
    spansOfRegex(pattern);
    findHabits(pattern, text);
    // Bodkin has rules of its own for CR, for marks and for `\u`.
    if (!summarise(text).isAscii || summarise(text).cr > 0 || !isValidUtf8(pattern) ||
        pattern.find("\\u") != std::string::npos)
        return 0;

    const bool ignoreCase = data[0] >= 128;
    const auto searcher = Searcher::compile({regex, pattern, {}, ignoreCase});
    const testing::Found expected = testing::findByConsensus(pattern, text, ignoreCase);
    if (!expected || (searcher && (*searcher)->namesCr()))
        return 0;
    Progress progress;
    const auto index = searcher ? MatchIndex::build(*searcher, Subject(Rope(text)), progress,
                                                    {1 + data[0] % 16, 1})
                                : searcher.error();
    std::vector<Range> found;
    const auto take = [&](Offset, std::span<const Match> match) {
        found.push_back(match.front());
        return true;
    };
    if (!index || !(*index)->visit(0, progress, take) || found != expected)
        std::abort();
    return 0;
}
