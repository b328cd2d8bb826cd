#pragma once

#include <bodkin/matcher.hpp>

namespace bodkin::plugin {

/// Calls `visit(i)` for each i in [begin, end) until the scan is cancelled. It polls between
/// strides, which keeps the poll out of a loop that does constant work for each byte.
void forEachOffset(Scan &scan, std::size_t begin, std::size_t end, const auto &visit)
{
    constexpr std::size_t stride = 4096;
    for (std::size_t i = begin; i < end && scan.keepGoing(stride);) {
        for (const std::size_t stop = std::min(end, i + stride); i < stop; ++i)
            visit(i);
    }
}

} // namespace bodkin::plugin
