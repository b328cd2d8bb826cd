#include "base/translations.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QLibraryInfo>
#include <QLocale>
#include <QStandardPaths>
#include <QTranslator>

#include <memory>

namespace bodkin {
namespace {

/// The sources are in English, so a language that the user likes less than that is not tried.
bool load(const QString &name, const QString &folder)
{
    if (!QFileInfo::exists(folder))
        return false;
    auto translator = std::make_unique<QTranslator>(QCoreApplication::instance());
    for (QString language : QLocale().uiLanguages()) {
        if (translator->load(name + u'_' + language.replace(u'-', u'_'), folder))
            return QCoreApplication::installTranslator(translator.release());
        if (language.section(u'_', 0, 0) == "en")
            break;
    }
    return false;
}

} // namespace

bool loadTranslation(const QString &libraryFolder)
{
    const QString own = QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation);
    const QString installed =
        libraryFolder.isEmpty() ? QCoreApplication::applicationDirPath() + "/" BODKIN_DATA_FROM_BIN
                                : libraryFolder + "/" BODKIN_DATA_FROM_LIB;
    return load("bodkin", own + "/bodkin/translations") ||
           load("bodkin", installed + "/bodkin/translations");
}

void loadQtTranslation()
{
    load("qtbase", QLibraryInfo::path(QLibraryInfo::TranslationsPath));
}

} // namespace bodkin
