#pragma once

#include <QString>

#include <functional>
#include <mutex>
#include <thread>

namespace bodkin::cli {

/// While it exists, and once the work has taken a moment, a line on standard error tells how far it
/// is. That happens only on a terminal. There may be one at a time.
class ProgressLine {
public:
    /// `describe` is called on another thread.
    explicit ProgressLine(std::function<QString()> describe);

    /// Takes the line off the terminal, and keeps it off for as long as the lock is held.
    /// `endsLine` says whether what is printed meanwhile leaves room for it.
    [[nodiscard]] static std::unique_lock<std::mutex> makeWay(bool endsLine = true);

private:
    std::jthread m_thread;
};

} // namespace bodkin::cli
