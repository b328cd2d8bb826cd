#pragma once

#include "base/progress.h"

namespace bodkin {

/// While one exists, the signals that ask the process to end (Ctrl+C, a hang-up, a plain `kill`)
/// wait. They take effect when the last one goes.
class SignalShield {
public:
    /// Such a signal cancels `progress`, so that work which may still stop does so at once.
    explicit SignalShield(Progress *progress = nullptr);
    SignalShield(const SignalShield &) = delete;
    SignalShield &operator=(const SignalShield &) = delete;
    ~SignalShield();

private:
    Progress *m_progress;
};

} // namespace bodkin
