// Knowing an archive that has something in front: a self-extracting script or program, a Python
// zipapp, a jar that can be run. Offsets in it, or in the script, break when any byte moves.
#pragma once

#include "files/compression.h"
#include "files/file.h"

namespace bodkin {

/// The bytes of a file, of which the first have been read already.
struct StoredBytes {
    std::string_view head;
    bool hasEarlyNul = false;
    const File *file = nullptr; ///< Null for a pipe, of which only the head is known.
    Range extent;               ///< In that file.
};

enum class Scrutiny : std::uint8_t {
    /// Finds the usual ones. It reads at most 1 KiB more, so a search can afford it for each file.
    Quick,
    /// For a file that may be written. It reads up to 4 MiB.
    Thorough,
};

Compression embeddedArchiveIn(const StoredBytes &bytes, Scrutiny scrutiny);

} // namespace bodkin
