#include "app/startup.h"
#include "base/parallel.h"
#include "base/translations.h"
#include "handover/handover.h"
#include "look/icons.h"
#include "usage/usage.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QFileInfo>

#include <csignal>
#include <cstdio>

namespace bodkin {
namespace {

int fail(QString message)
{
    std::replace_if(
        message.begin(), message.end(),
        [](QChar c) { return c.category() == QChar::Other_Control; }, u'?');
    (void)std::fprintf(stderr, "bodkin: %s\n", message.toUtf8().constData());
    return 2;
}

/// For each script that the font lacks, Qt warns of every font that it tries instead.
void silenceFontFallback()
{
    static const QtMessageHandler usual = qInstallMessageHandler(
        [](QtMsgType type, const QMessageLogContext &context, const QString &text) {
            if (!text.contains(u"OpenType support missing"))
                usual(type, context, text);
        });
}

/// These two need no display.
bool answersWithoutWindow(std::span<char *const> words)
{
    for (const std::string_view word : words) {
        if (word == "--")
            break;
        if (word == "--help" || word == "-h" || word == "--version") {
            (void)std::fputs(word == "--version" ? "bodkin " BODKIN_VERSION "\n"
                                                 : qUtf8Printable(usage::editor().help()),
                             stdout);
            return true;
        }
    }
    return false;
}

int runEditor(std::span<char *const> words)
{
    const auto decoded = [](const QString &bytes) { return QString::fromUtf8(bytes.toLatin1()); };
    QCommandLineParser parser;
    const usage::Program &program = usage::editor();
    if (const Status status = program.parse(parser, program.commands.front(), words); !status)
        return fail(status.error().message);
    QStringList folders;
    for (const QString &folder : parser.values("plugin-dir")) {
        folders.append(decoded(folder));
        if (!QFileInfo(folders.back()).isDir())
            return fail(
                QApplication::tr("--plugin-dir: there is no folder “%1”.").arg(folders.back()));
    }
    std::vector<Location> files;
    for (const QString &argument : parser.positionalArguments())
        files.push_back(Location::parse(argument.toLatin1().toStdString()));
    // A running window has chosen its matcher and loaded its plugins.
    const bool reuses = parser.isSet("reuse-window");
    if (reuses && !parser.isSet("matcher") && folders.isEmpty() && handOver(files))
        return 0;

    MatcherRegistry registry(MatcherRegistry::standardFolders(folders),
                             displayName(privateFolder("plugin-guard")));
    const QString id = decoded(parser.value("matcher"));
    if (const auto matcher = registry.choose(id); !matcher && !id.isEmpty())
        return fail(matcher.error().message);

    MainWindow window(registry);
    window.findModel().setMatcher(id);
    window.show();
    receiveFiles(window);
    startUp(window, files, reuses ? LastTabs::Always : LastTabs::UnlessFilesAreNamed);
    return QApplication::exec();
}

} // namespace
} // namespace bodkin

int main(int argc, char **argv)
{
    using namespace bodkin;
    if (answersWithoutWindow({argv + 1, argv + argc}))
        return 0;
    if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
        qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        return fail(QApplication::tr(
            "There is no display for a window. bodkin-cli finds and replaces without one."));
    (void)std::signal(SIGXFSZ, SIG_IGN); // A file size limit is then an error like a full disk.

    silenceFontFallback();
    const QApplication application(argc, argv);
    loadQtTranslation();
    if (!loadTranslation()) // Qt's alone would mirror a window full of English.
        QApplication::setLayoutDirection(Qt::LeftToRight);
    QApplication::setApplicationName("Bodkin");
    QApplication::setDesktopFileName("org.bodkin.Bodkin");
    QApplication::setWindowIcon(icon(Symbol::Application));
    const int status = runEditor({argv, argv + argc});
    if (!waitForDetachedWork(200))
        std::_Exit(status);
    return status;
}
