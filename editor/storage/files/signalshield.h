#pragma once

#include "base/cancellation.h"

namespace bodkin {

/// While one exists, the signals that ask the process to end (Ctrl+C, a hang-up, a plain `kill`)
/// wait. They take effect when the last one goes.
class SignalShield {
public:
    /// Such a signal cancels the work, so that what may still stop does so at once.
    explicit SignalShield(Cancellation *cancellation = nullptr);
    SignalShield(const SignalShield &) = delete;
    SignalShield &operator=(const SignalShield &) = delete;
    ~SignalShield();

private:
    Cancellation *m_cancellation;
};

} // namespace bodkin
