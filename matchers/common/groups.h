#pragma once

#include <bodkin/matcher.hpp>

namespace bodkin::plugin {

/// The captures extension for a class with groupCount(), groupName() and scanGroups().
template <typename M>
inline constexpr bodkin_captures capturesOf{
    [](const void *self) { return static_cast<const M *>(self)->groupCount(); },
    [](const void *self, std::size_t group) {
        return static_cast<const M *>(self)->groupName(group);
    },
    [](const void *self, const bodkin_scan *raw, bodkin_report_groups report) {
        return guarded(raw->error,
                       [&] { return static_cast<const M *>(self)->scanGroups(*raw, report); });
    },
};

} // namespace bodkin::plugin
