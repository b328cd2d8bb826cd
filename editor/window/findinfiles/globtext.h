#pragma once

#include "text/utf8.h"

#include <QRegularExpression>

namespace bodkin {

/// The globs in a field. Commas and spaces part them, unless in braces or after a backslash.
inline std::vector<std::string> globsIn(const QString &text)
{
    static const QRegularExpression glob(R"((?:\\.|(\{(?:[^{}]|(?1))*+\})|[^\s,])++)");
    std::vector<std::string> globs;
    for (const QRegularExpressionMatch &match : glob.globalMatch(text))
        globs.push_back(utf8::fromQString(match.captured()));
    return globs;
}

} // namespace bodkin
