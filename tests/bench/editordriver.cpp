#include "bench/editordriver.h"

#include "bench/timing.h"
#include "support/testing.h"

#include <QApplication>

#include <fstream>

namespace bodkin::bench {

EditorDriver::EditorDriver()
    : m_window(testing::registry(), displayName(testing::freshFolder() / "settings.ini"))
{
    m_window.resize(1200, 900);
    m_window.show();
    require(QTest::qWaitForWindowActive(&m_window), "the window did not open");
    m_heartbeat.setTimerType(Qt::PreciseTimer);
    m_heartbeat.start(1);
    m_sinceBeat.start();
    connect(&m_heartbeat, &QTimer::timeout, this, [this] {
        m_longestStall = std::max(m_longestStall, m_sinceBeat.nsecsElapsed());
        m_sinceBeat.start();
    });
}

double EditorDriver::until(const std::function<void()> &action, const std::function<bool()> &isDone)
{
    m_sinceBeat.start();
    return timed([&] {
        action();
        QApplication::processEvents();
        while (!isDone())
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        QApplication::sendPostedEvents(nullptr, QEvent::UpdateRequest);
        m_longestStall = std::max(m_longestStall, m_sinceBeat.nsecsElapsed());
    });
}

void EditorDriver::settle()
{
    until([] {}, [this] { return !controller().isBusy(); });
}

double EditorDriver::open(const Path &path)
{
    return until([&] { m_window.workspace().open({path}); },
                 [this] { return tab().file().activity() == OpenFile::Activity::None; });
}

double EditorDriver::count(const QString &pattern)
{
    m_window.findModel().setPattern({});
    until([this] { m_window.findPanel().openReplace(); }, [] { return true; });
    m_window.findModel().setPattern({});
    settle();
    return until([&] { m_window.findModel().setPattern(pattern); },
                 [this] { return !controller().isBusy(); });
}

double EditorDriver::replaceAll(const QString &replacement)
{
    m_window.findModel().setReplacementText(replacement);
    settle();
    const auto revision = tab().file().document().revision();
    return until([this] { m_window.findPanel().perform(FindController::Command::ReplaceAll); },
                 [&] { return tab().file().document().revision() != revision; });
}

double EditorDriver::undo()
{
    settle();
    return until([this] { tab().view().caret().undo(); }, [] { return true; });
}

double EditorDriver::save(const Path &path)
{
    return until([&] { tab().file().save(path, tab().file().facts().format); },
                 [this] { return tab().file().activity() == OpenFile::Activity::None; });
}

double EditorDriver::press(QKeyCombination key, const QString &text)
{
    return until(
        [&] {
            QTest::sendKeyEvent(QTest::Click, QApplication::focusWidget(), key.key(), text,
                                key.keyboardModifiers());
        },
        [this] { return controller().areHighlightsCurrent(); });
}

double EditorDriver::takeLongestStall()
{
    return static_cast<double>(std::exchange(m_longestStall, 0)) / 1e9;
}

double residentMemory()
{
    std::ifstream status("/proc/self/status");
    for (std::string word; status >> word && word != "VmRSS:";) {
    }
    double kibibytes = 0;
    status >> kibibytes;
    return kibibytes * 1024 / 1e6;
}

} // namespace bodkin::bench
