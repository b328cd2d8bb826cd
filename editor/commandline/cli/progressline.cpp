#include "cli/progressline.h"

#include <unistd.h>

#include <condition_variable>
#include <cstdio>

namespace bodkin::cli {
namespace {

constexpr std::chrono::milliseconds firstDelay{500};
constexpr std::chrono::milliseconds interval{100};

std::mutex mutex;
qsizetype shownWidth = 0;
bool isAtLineStart = true;

/// It takes no escape codes, so it works on any terminal.
void show(const QString &text)
{
    if (shownWidth > 0 || !text.isEmpty())
        (void)std::fputs(qUtf8Printable(u'\r' + text.leftJustified(shownWidth) + u'\r'), stderr);
    shownWidth = text.size();
}

} // namespace

ProgressLine::ProgressLine(std::function<QString()> describe)
{
    if (isatty(STDERR_FILENO) != 1)
        return;
    m_thread = std::jthread([text = std::move(describe)](const std::stop_token &stop) {
        std::condition_variable_any stopped;
        std::unique_lock lock(mutex);
        for (auto delay = firstDelay;
             !stopped.wait_for(lock, stop, delay, [&] { return stop.stop_requested(); });
             delay = interval) {
            if (isAtLineStart)
                show(text());
        }
        show({});
    });
}

std::unique_lock<std::mutex> ProgressLine::makeWay(bool endsLine)
{
    std::unique_lock lock(mutex);
    show({});
    isAtLineStart = endsLine;
    return lock;
}

} // namespace bodkin::cli
