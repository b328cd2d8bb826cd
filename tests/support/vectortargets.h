#pragma once

#include <cstdint>
#include <vector>

namespace bodkin::testing {

struct VectorTarget {
    const char *name;
    std::int64_t bit;
};

/// The instruction sets that this processor can run the vector loops with, the best first.
std::vector<VectorTarget> vectorTargets();
/// Holds the program and its plugins to one of them; with no argument, frees them again.
void useVectorTarget(std::int64_t bit = -1);

} // namespace bodkin::testing
