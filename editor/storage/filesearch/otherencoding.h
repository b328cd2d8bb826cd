#pragma once

#include "files/filefacts.h"
#include "scan/searcher.h"

namespace bodkin {

struct OtherEncoding {
    Encoding encoding;
    Offset matches = 0;
    std::string path;
};

/// For a file without a match, whose encoding is in doubt: the likeliest other one that gives some.
/// It reads the file again for each, as long as that adds up to a moment's work.
std::optional<OtherEncoding> findInOtherEncodings(const std::string &path, const FileFacts &facts,
                                                  const Searcher &searcher,
                                                  const Cancellation &cancellation);

} // namespace bodkin
