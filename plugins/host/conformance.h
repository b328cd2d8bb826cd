#pragma once

#include "host/matcher.h"

#include <functional>
#include <span>

namespace bodkin {

/// One part of the suite that every matcher must pass. A faulty plugin may crash or hang it, so
/// `bodkin-cli check-plugin` runs the suite in a child process.
struct ConformanceCheck {
    /// Told each input before it is tried, so that a crash can be traced to one.
    using Announce = std::function<void(const QString &input)>;

    const char *name;
    /// The error describes a failing input, made as small as it can be.
    Status (*run)(const MatcherPtr &matcher, const Announce &announce);
};

std::span<const ConformanceCheck> conformanceChecks();

} // namespace bodkin
