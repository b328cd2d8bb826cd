#pragma once

#include "base/parallel.h"
#include "base/progress.h"
#include "base/result.h"

#include <QObject>

#include <chrono>
#include <functional>
#include <memory>
#include <new>
#include <type_traits>

namespace bodkin {

/// A slot for one piece of background work whose outcome comes back on the owner's thread.
///
/// Starting new work, abandoning, or destroying the Job cancels the old work, and its outcome is
/// never delivered. The work may outlive the Job, so it must own everything that it uses.
class Job {
public:
    /// The work's side: progress, cancellation, and a way to send early results.
    class Context : public Progress {
    public:
        /// Runs `call` on the owner's thread, unless the work is abandoned first.
        virtual void post(std::function<void()> call) = 0;

    protected:
        ~Context() = default;
    };

    explicit Job(Urgency urgency = Urgency::Bulk) : m_urgency(urgency) {}
    Job(const Job &) = delete;
    Job &operator=(const Job &) = delete;
    ~Job() { abandon(); }

    /// Runs `work(Context &)`, which returns a Result, and later hands that to `done`.
    template <typename Work, typename Done>
    void start(Work work, Done done)
    {
        using Outcome = std::invoke_result_t<Work &, Context &>;
        auto outcome = std::make_shared<Outcome>(Error::outOfMemory());
        launch(
            [outcome, run = std::move(work)](Context &context) mutable {
                try {
                    *outcome = run(context);
                } catch (const std::bad_alloc &) {
                    *outcome = Error::outOfMemory();
                }
            },
            [outcome, deliver = std::move(done)]() mutable { deliver(std::move(*outcome)); });
    }

    /// Whether there is work whose outcome has yet to be delivered.
    bool isRunning() const { return m_state != nullptr; }
    int percent() const;

    /// Asks the work to stop. Its outcome, whatever that turns out to be, is still delivered.
    void requestStop();
    void abandon();
    /// Delivers the outcome now if the work ends within `patience`, so that quick work shows in
    /// the same frame as its cause. Returns whether nothing is left to wait for.
    bool finishWithin(std::chrono::microseconds patience);

private:
    class State;

    void launch(std::function<void(Context &)> work, std::function<void()> done);
    void deliver();

    Urgency m_urgency;
    QObject m_mailbox;
    std::shared_ptr<State> m_state;
    std::function<void()> m_done;
};

} // namespace bodkin
