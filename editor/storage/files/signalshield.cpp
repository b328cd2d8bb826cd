#include "files/signalshield.h"

#include <unistd.h>

#include <array>
#include <csignal>
#include <mutex>

namespace bodkin {
namespace {

// Blocking the signals would not do: any other thread would take them.
constexpr std::array shielded{SIGINT, SIGTERM, SIGHUP, SIGQUIT};
std::array<struct sigaction, shielded.size()> earlier;
std::mutex mutex;
int shields = 0;
std::atomic<int> waiting = 0;
std::atomic<Cancellation *> toCancel = nullptr;

void hold(int number)
{
    waiting = number;
    if (Cancellation *cancellation = toCancel)
        cancellation->cancel();
}

} // namespace

SignalShield::SignalShield(Cancellation *cancellation) : m_cancellation(cancellation)
{
    const std::scoped_lock lock(mutex);
    if (cancellation != nullptr)
        toCancel = cancellation;
    if (shields++ > 0)
        return;
    struct sigaction action{};
    action.sa_handler = hold;
    action.sa_flags = SA_RESTART;
    for (std::size_t i = 0; i < shielded.size(); ++i) {
        sigaction(shielded.at(i), nullptr, &earlier.at(i));
        if (earlier.at(i).sa_handler != SIG_IGN) // as under nohup
            sigaction(shielded.at(i), &action, nullptr);
    }
}

SignalShield::~SignalShield()
{
    const std::scoped_lock lock(mutex);
    toCancel.compare_exchange_strong(m_cancellation, nullptr);
    if (--shields > 0)
        return;
    for (std::size_t i = 0; i < shielded.size(); ++i)
        sigaction(shielded.at(i), &earlier.at(i), nullptr);
    if (const int number = waiting.exchange(0))
        kill(getpid(), number);
}

} // namespace bodkin
