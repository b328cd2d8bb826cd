#pragma once

#include <QString>

namespace bodkin {

/// What a command has to tell the user; nothing if the text is empty.
struct Notice {
    QString text;
    bool isError = false;
};

} // namespace bodkin
