#pragma once

#include "encodings/encoding.h"
#include "files/file.h"

#include <vector>

namespace bodkin {

/// A place in a file. Line and column count from 1; 0 means that none was given.
struct Location {
    Path path;
    Offset line = 0;
    Offset column = 0;
    std::optional<Encoding> encoding; ///< If the user has chosen one.

    /// Reads FILE[:LINE[:COLUMN]]. A file that really has such a name wins.
    static Location parse(std::string_view argument);
};

/// For each path, the fewest last folders that tell it from the others of its name; nothing if
/// there are none.
std::vector<Path> distinguishingFolders(const std::vector<Path> &paths);

} // namespace bodkin
