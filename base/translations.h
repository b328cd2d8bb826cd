#pragma once

#include <QString>

namespace bodkin {

/// Installs Bodkin's translation into the user's language, from the user's own folder or else from
/// the install. That is the program's, unless its `libraryFolder` is given. Returns whether there
/// was one.
bool loadTranslation(const QString &libraryFolder = {});
/// Likewise Qt's, for its dialogs and buttons.
void loadQtTranslation();

} // namespace bodkin
