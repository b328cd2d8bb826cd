// The ids of commands, and the keys that are stored under them.

#include "app/folderdock.h"
#include "app/keymap.h"
#include "window/windowfixture.h"

#include <QJsonDocument>
#include <QMenuBar>
#include <QTranslator>

using namespace bodkin;
using namespace bodkin::testing;

namespace {

/// The language in which version1-translated.ini was written: English in ⟦⟧.
class PseudoLanguage : public QTranslator {
public:
    bool isEmpty() const override { return false; }
    QString translate(const char *context, const char *text, const char * /*disambiguation*/,
                      int /*count*/) const override
    {
        return *context == 'Q' ? QString() : "⟦" + QString(text) + "⟧";
    }
};

QVariantMap keysIn(const Path &file)
{
    const QSettings settings(displayName(file), QSettings::IniFormat);
    return QJsonDocument::fromJson(settings.value("window/keys").toString().toUtf8())
        .toVariant()
        .toMap();
}

QStringList entriesWithoutId(const QWidget &menu)
{
    QStringList texts;
    for (const QAction *action : menu.actions()) {
        if (action->menu() != nullptr)
            texts += entriesWithoutId(*action->menu());
        else if (!action->isSeparator() && action->objectName().isEmpty())
            texts << action->text();
    }
    return texts;
}

} // namespace

class KeysTest : public QObject, WindowFixture {
    Q_OBJECT

    PseudoLanguage m_language;

    Path settingsFile() const { return m_folder / "settings.ini"; }
    Keymap &keymap() const { return *m_window->findChild<Keymap *>(); }

    const Keymap::Command &command(const QString &id) const
    {
        const auto &all = keymap().commands();
        return all.at(static_cast<std::size_t>(std::ranges::find(all, id, &Keymap::Command::id) -
                                               all.begin()));
    }

    QString keysOf(const QString &id) const
    {
        return QKeySequence::listToString(command(id).action->shortcuts());
    }

    void restart(bool isTranslated)
    {
        QVERIFY(!m_window || m_window->close());
        m_window.reset();
        QCoreApplication::removeTranslator(&m_language);
        if (isTranslated)
            QCoreApplication::installTranslator(&m_language);
        openWindow();
    }

    void useSample(const std::string &name) const
    {
        writeFile(settingsFile(), readFile(SOURCE_DIR "/tests/window/" + name));
    }

private slots:
    void init() { m_folder = freshFolder(); }
    void cleanup() { m_window.reset(); }

    void everyCommandHasAnIdOfItsOwnInAnyLanguage()
    {
        const auto ids = [this] {
            QStringList all;
            for (const Keymap::Command &one : keymap().commands())
                all << one.id;
            return all;
        };
        restart(false);
        QCOMPARE(entriesWithoutId(*m_window->menuBar()), QStringList());
        QStringList english = ids();
        QCOMPARE(english.removeDuplicates(), 0);
        QCOMPARE(english.filter("/"), QStringList());
        restart(true);
        QCOMPARE(ids(), english);
    }

    void aKeyOutlastsALanguageAnEntrysTextAndARescan()
    {
        restart(false);
        keymap().assign(command("edit.upperCase"), {Qt::Key_F7});
        keymap().assign(command("algorithm.parameters"), {Qt::Key_F8});
        keymap().assign(command("matcher.kmp"), {Qt::Key_F9});
        m_window->findModel().setMatcher("approximate");
        restart(true);
        QCOMPARE(keysOf("algorithm.parameters"), "F8");
        m_window->findModel().rescan();
        type("a{F7}{F9}");
        QCOMPARE(text(), "A");
        QCOMPARE(m_window->findModel().matcher()->id(), "kmp");
        keymap().assign(command("edit.upperCase"), command("edit.upperCase").usualKeys);
        QCOMPARE(keysOf("edit.upperCase"), "Ctrl+U");
    }

    void readsTheKeysOfVersion1_data()
    {
        QTest::addColumn<QString>("sample");
        QTest::addColumn<bool>("isTranslated");
        QTest::newRow("English") << "version1-keys.ini" << false;
        QTest::newRow("English, then translated") << "version1-keys.ini" << true;
        QTest::newRow("translated") << "version1-translated.ini" << true;
    }

    /// Release 1.2 wrote the samples, with a key for each of its commands.
    void readsTheKeysOfVersion1()
    {
        QFETCH(const QString, sample);
        QFETCH(const bool, isTranslated);
        useSample(sample.toStdString());
        const QVariantMap stored = keysIn(settingsFile());
        QCOMPARE(stored.size(), 113);
        restart(isTranslated);
        restart(false);
        QCOMPARE(keysIn(settingsFile()).size(), stored.size());
        QCOMPARE(
            QSettings(displayName(settingsFile()), QSettings::IniFormat).value("version").toInt(),
            2);

        QVariantMap now;
        for (const Keymap::Command &one : keymap().commands())
            now.insert(one.path.section(" › ", 0, 0) + u'/' + one.path.section(" › ", -1),
                       keysOf(one.id));
        for (const auto &[name, keys] : stored.asKeyValueRange())
            QVERIFY2(now.value(QString(name).remove(u'⟦').remove(u'⟧')) == keys, qPrintable(name));
    }

    void keysOfAnotherLanguageWaitForIt()
    {
        useSample("version1-translated.ini");
        restart(false);
        QCOMPARE(keysOf("edit.copy"), "Ctrl+C");
        keymap().assign(command("edit.cut"), {Qt::Key_F7});
        restart(true);
        QCOMPARE(keysOf("edit.copy"), "Meta+P");
        QCOMPARE(keysOf("edit.cut"), "F7");
    }

    void readsTheOtherSettingsThatCameWithTheKeys()
    {
        useSample("version1-keys.ini");
        restart(false);
        QVERIFY(m_window->findModel().within() == RegionSet::none().with(Region::Comment));
        QVariantMap saved;
        m_window->folders().save(saved);
        QCOMPARE(saved["folders/patterns"].toStringList(), QStringList{"old"});
        QCOMPARE(saved["folders/replacements"].toStringList(), QStringList{"new, \"too\""});
    }
};

QTEST_MAIN(KeysTest)
#include "tst_keys.moc"
