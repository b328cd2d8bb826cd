#pragma once

#include "files/filefacts.h"

namespace bodkin {

/// A file of instructions, such as pairs or a recipe, in whichever encoding it was saved.
struct SmallFile {
    std::string text;
    QString doubt; ///< About its encoding; empty if there is none.

    /// Errors do not repeat the name.
    static Result<SmallFile> read(const std::string &path);
};

} // namespace bodkin
