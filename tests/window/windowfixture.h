#pragma once

#include "app/mainwindow.h"
#include "support/driving.h"

#include <QPointer>
#include <QToolButton>

namespace bodkin::testing {

/// A real window with settings and files of its own.
class WindowFixture {
protected:
    void openWindow(MatcherRegistry &plugins = registry())
    {
        m_window.reset();
        m_window = std::make_unique<MainWindow>(plugins, displayName(m_folder / "settings.ini"));
        m_window->show();
        activate();
    }

    void activate() const
    {
        m_window->activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(m_window.get()));
    }

    void openFile(const char *name, std::string_view content) const
    {
        writeFile(m_folder / name, content);
        m_window->workspace().open({m_folder / name});
        QTRY_COMPARE(tab().file().activity(), OpenFile::Activity::None);
    }

    void settle() const
    {
        QTRY_VERIFY_WITH_TIMEOUT(!m_window->findPanel().controller().isBusy(), 60'000);
    }

    QString status(const char *name) const
    {
        return m_window->findChild<QToolButton *>(name)->text();
    }

    /// An answer may lead back to the window, to another question, or to the window's closing.
    void answer(const QString &button) const
    {
        QTRY_VERIFY(QApplication::activeModalWidget());
        const QPointer<QWidget> question = QApplication::activeModalWidget();
        QVERIFY(click(*question, button));
        QTRY_VERIFY(question.isNull());
        if (m_window->isVisible() && QApplication::activeModalWidget() == nullptr)
            m_window->activateWindow();
        QTRY_VERIFY(!m_window->isVisible() || QApplication::activeModalWidget() ||
                    m_window->isActiveWindow());
    }

    DocumentTab &tab() const { return m_window->workspace().current(); }
    QByteArray text() const { return bytes(tab().surface().text().toString()); }
    QString selection() const { return describe(std::array{tab().surface().selection()}); }
    QString count() const { return labelText(*m_window, "count"); }

    Path m_folder;
    std::unique_ptr<MainWindow> m_window;
};

} // namespace bodkin::testing
