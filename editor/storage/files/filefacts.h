#pragma once

#include "encodings/encoding.h"
#include "files/compression.h"
#include "files/file.h"

namespace bodkin {

/// What reading a file found out about it.
struct FileFacts {
    Format format;
    FileStamp stamp;
    bool isGuess = false;
    Offset invalidBytes = 0;
    /// Whether it is a PDF, or its first 64 KiB have a NUL that is not part of a character.
    bool isBinary = false;
    bool encodesBack = true; ///< Only a stateful encoding may not.
    Compression compression = Compression::None;
    bool hasPrefix = false; ///< Whether a script or the like comes before what is compressed.
    bool isUnpacked = false;
    std::vector<Encoding> alternatives; ///< To a guess, the likeliest first.
    QString damage;                     ///< Why only a part of it could be unpacked.

    /// Such a file is never rewritten.
    bool isCompressed() const { return compression != Compression::None; }
    /// Whether it was read as it is stored, though that is compressed.
    bool isPacked() const { return isCompressed() && !isUnpacked; }
    /// Whether its bytes could also be a text in other encodings, and nothing says that they are
    /// not.
    bool isInDoubt() const { return !alternatives.empty(); }
    /// A sentence, if isCompressed().
    QString describeCompression() const;
    /// What the user should be told; empty if nothing.
    QString announcement() const;
    /// Whether an edited text can take the file's place in `encoding`, with no other byte changed.
    Status checkSavable(const Encoding &encoding) const;
};

} // namespace bodkin
