// Reading a file of which an earlier text is known.
#pragma once

#include "files/textreader.h"

namespace bodkin {

struct Reread {
    Rope text;
    FileFacts facts;
    Change change;       ///< From the earlier text.
    Offset newBytes = 0; ///< How much memory it does not share with that.
    bool hasGrown = false;
};

/// Reads all of it, and unpacks it if it is compressed. It tells `soFar` before the end.
Result<Reread> readAgain(const Path &path, const std::optional<Encoding> &chosen,
                         const Rope &earlier, Progress &progress,
                         FunctionRef<void(const Rope &)> soFar);

/// Reads only what has been added to a large file. Nothing if it is small or has not just grown,
/// which is judged by the start and the end of the earlier text.
std::optional<Reread> readGrowth(const Path &path, const std::optional<Encoding> &chosen,
                                 const Rope &earlier, const FileFacts &facts, Progress &progress);

/// Whether reading the file gives this text.
bool fileHolds(const Path &path, const Encoding &encoding, const Rope &text);

} // namespace bodkin
