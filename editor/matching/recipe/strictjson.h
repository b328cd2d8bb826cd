#pragma once

#include "base/result.h"

#include <QJsonDocument>
#include <QStringList>

namespace bodkin {

/// JSON that a person may have typed. Qt alone would drop the backslash of an escape that JSON
/// lacks, and keep the last of two equal keys; here those are errors that say where they are and
/// what to write.
struct StrictJson {
    QJsonDocument document;
    QStringList warnings; ///< Of what is valid, and yet seldom meant.

    static Result<StrictJson> parse(std::string_view text);
};

} // namespace bodkin
