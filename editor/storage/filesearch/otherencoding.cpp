#include "filesearch/otherencoding.h"

#include "filesearch/textstream.h"
#include "text/vectorloops.h"

namespace bodkin {

std::optional<OtherEncoding> findInOtherEncodings(const std::string &path, const FileFacts &facts,
                                                  const Searcher &searcher,
                                                  const Cancellation &cancellation)
{
    // They all agree on ASCII.
    if (!facts.isInDoubt() || summarise(searcher.query().pattern).isAscii)
        return std::nullopt;
    Offset budget = 32 * MiB;
    for (const Encoding &encoding : facts.alternatives) {
        budget -= facts.stamp.size;
        auto reader = budget < 0 ? Error::cancelled() : TextReader::open(path, encoding);
        if (!reader || cancellation.isCancelled() || (facts.isUnpacked && !reader->unpack()))
            break;
        if (const auto count = TextStream(std::move(*reader), path).count(searcher, cancellation);
            count && *count > 0)
            return OtherEncoding{encoding, *count, path};
    }
    return std::nullopt;
}

} // namespace bodkin
