#include "base/job.h"

#include <condition_variable>
#include <mutex>

namespace bodkin {

class Job::State final : public Context, public std::enable_shared_from_this<State> {
public:
    explicit State(Job *owner) : m_owner(owner) {}

    void post(std::function<void()> call) override
    {
        const std::scoped_lock lock(m_mutex);
        if (m_owner == nullptr)
            return;
        QMetaObject::invokeMethod(
            &m_owner->m_mailbox,
            [self = shared_from_this(), owner = m_owner, run = std::move(call)] {
                if (owner->m_state == self)
                    run();
            },
            Qt::QueuedConnection);
    }

    void disown()
    {
        const std::scoped_lock lock(m_mutex);
        m_owner = nullptr;
    }

    void markFinished()
    {
        const std::scoped_lock lock(m_mutex);
        m_finished = true;
        m_changed.notify_all();
    }

    bool waitUntilFinished(std::chrono::microseconds patience)
    {
        std::unique_lock lock(m_mutex);
        return m_changed.wait_for(lock, patience, [this] { return m_finished; });
    }

private:
    std::mutex m_mutex;
    std::condition_variable m_changed;
    Job *m_owner;
    bool m_finished = false;
};

int Job::percent() const
{
    return m_state ? m_state->percent() : 0;
}

void Job::requestStop()
{
    if (m_state)
        m_state->cancel();
}

void Job::abandon()
{
    if (const auto state = std::exchange(m_state, nullptr)) {
        state->cancel();
        state->disown();
    }
    m_done = nullptr;
}

bool Job::finishWithin(std::chrono::microseconds patience)
{
    if (m_state && m_state->waitUntilFinished(patience))
        deliver();
    return !isRunning();
}

void Job::launch(std::function<void(Context &)> work, std::function<void()> done)
{
    abandon();
    m_state = std::make_shared<State>(this);
    m_done = std::move(done);
    runDetached(
        [this, state = m_state, run = std::move(work)] {
            run(*state);
            state->markFinished();
            state->post([this] { deliver(); });
        },
        m_urgency);
}

void Job::deliver()
{
    // `done` may start new work in this Job, or destroy it.
    const auto done = std::exchange(m_done, nullptr);
    std::exchange(m_state, nullptr)->disown();
    done();
}

} // namespace bodkin
