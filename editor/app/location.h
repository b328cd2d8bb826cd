#pragma once

#include "files/file.h"

namespace bodkin {

/// A place in a file. Line and column count from 1; 0 means that none was given.
struct Location {
    Path path;
    Offset line = 0;
    Offset column = 0;

    /// Reads FILE[:LINE[:COLUMN]]. A file that really has such a name wins.
    static Location parse(std::string_view argument);
};

} // namespace bodkin
