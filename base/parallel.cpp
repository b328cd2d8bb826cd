#include "base/parallel.h"

#include <QThread>
#include <QThreadPool>

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <memory>
#include <mutex>

namespace bodkin {
namespace {

/// There are two, because a thread cannot get its priority back.
QThreadPool &pool(Urgency urgency)
{
    const auto create = [] {
        auto *created = new QThreadPool;
        created->setMaxThreadCount(coreCount() * 4 + 256);
        return created;
    };
    // Never destroyed: a destructor would wait for a matcher that ignores cancellation.
    static const std::array<QThreadPool *, 2> pools{create(), create()};
    return *pools.at(static_cast<std::size_t>(urgency));
}

/// Lets the UI thread win the core whenever it has something to do. Linux keeps one nice value
/// for each thread.
void lowerPriority()
{
    thread_local bool lowered = false;
    if (!std::exchange(lowered, true)) {
        const int process = getpriority(PRIO_PROCESS, static_cast<id_t>(getpid()));
        setpriority(PRIO_PROCESS, static_cast<id_t>(gettid()), process + 8);
    }
}

/// In a virtual machine, Linux often starts or wakes a thread on the busy core of whoever asked,
/// and takes some milliseconds to move it. This moves it at once, and leaves it free to go
/// anywhere.
void leaveCore(int busy)
{
    cpu_set_t allowed;
    if (busy < 0 || sched_getcpu() != busy || sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return;
    cpu_set_t others = allowed;
    CPU_CLR(busy, &others);
    if (sched_setaffinity(0, sizeof others, &others) == 0)
        sched_setaffinity(0, sizeof allowed, &allowed);
}

/// One parallelFor. Helpers share its ownership, since one may start after the loop has ended.
class Loop {
public:
    Loop(std::size_t count, FunctionRef<void(std::size_t, int)> work) : m_count(count), m_work(work)
    {
    }

    void join(int worker)
    {
        {
            const std::scoped_lock lock(m_mutex);
            ++m_active;
        }
        std::exception_ptr failure;
        try {
            for (std::size_t item = m_next++; item < m_count; item = m_next++)
                m_work(item, worker);
        } catch (...) {
            failure = std::current_exception();
            m_next = m_count;
        }
        const std::scoped_lock lock(m_mutex);
        if (failure)
            m_failure = failure;
        if (--m_active == 0)
            m_idle.notify_all();
    }

    void finish()
    {
        std::unique_lock lock(m_mutex);
        m_idle.wait(lock, [this] { return m_active == 0; });
        if (m_failure)
            std::rethrow_exception(m_failure);
    }

private:
    std::size_t m_count;
    FunctionRef<void(std::size_t, int)> m_work;
    std::atomic<std::size_t> m_next = 0;
    std::mutex m_mutex;
    std::condition_variable m_idle;
    int m_active = 0;
    std::exception_ptr m_failure;
};

} // namespace

int coreCount()
{
    static const int count = std::clamp(QThread::idealThreadCount(), 1, 16);
    return count;
}

void parallelFor(std::size_t count, int threads, FunctionRef<void(std::size_t, int)> work)
{
    if (count <= 1 || threads <= 1) {
        for (std::size_t item = 0; item < count; ++item)
            work(item, 0);
        return;
    }
    const auto loop = std::make_shared<Loop>(count, work);
    for (int worker = 1; worker < threads && std::cmp_less(worker, count); ++worker)
        runDetached([loop, worker, busy = sched_getcpu()] {
            leaveCore(busy);
            loop->join(worker);
        });
    sched_yield(); // A helper that is queued on this core can only leave it by running.
    loop->join(0);
    loop->finish();
}

void runDetached(std::function<void()> work, Urgency urgency)
{
    pool(urgency).start([urgency, run = std::move(work)] {
        if (urgency == Urgency::Bulk)
            lowerPriority();
        run();
    });
}

bool waitForDetachedWork(int milliseconds)
{
    return pool(Urgency::Frame).waitForDone(milliseconds) &&
           pool(Urgency::Bulk).waitForDone(milliseconds);
}

} // namespace bodkin
