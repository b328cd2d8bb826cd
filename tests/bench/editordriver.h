#pragma once

#include "app/mainwindow.h"

#include <QElapsedTimer>

namespace bodkin::bench {

/// Works the real window. Each function returns how many seconds passed until the outcome was
/// painted.
class EditorDriver : public QObject {
public:
    EditorDriver();

    MainWindow &window() { return m_window; }
    DocumentTab &tab() { return m_window.workspace().current(); }
    FindController &controller() { return m_window.findPanel().controller(); }

    double open(const Path &path);
    /// Until the exact count shows.
    double count(const QString &pattern);
    double replaceAll(const QString &replacement);
    double undo();
    double save(const Path &path);
    /// Sends a key to whatever has the focus. With a search active, waits for its highlights.
    double press(QKeyCombination key, const QString &text = {});
    /// Runs `action`, and then the event loop until `isDone` and the view has been painted.
    double until(const std::function<void()> &action, const std::function<bool()> &isDone);
    void settle();

    /// The longest time for which the event loop was kept from a timer, since the last call.
    double takeLongestStall();

private:
    MainWindow m_window;
    QTimer m_heartbeat;
    QElapsedTimer m_sinceBeat;
    qint64 m_longestStall = 0;
};

/// In megabytes.
double residentMemory();
void runLatency(const Path &texts);
void runTools(const Path &texts);

} // namespace bodkin::bench
