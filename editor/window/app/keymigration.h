#pragma once

#include "app/keymap.h"

namespace bodkin {

/// Version 1 of the settings stored a command's keys under its name: its top menu and its text, as
/// in "Edit/Undo", in the language that the user had. This puts them under the command's id.
///
/// A name that is not known stays, as its plugin or its translation may come back.
QVariantMap withNamesAsIds(QVariantMap keys, const std::vector<Keymap::Command> &commands);

} // namespace bodkin
