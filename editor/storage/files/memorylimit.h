#pragma once

#include "text/range.h"

namespace bodkin {

/// How much more memory this process can fill: the least of what the machine has free, what its
/// control groups allow, and what its resource limits allow.
Offset availableMemory();

} // namespace bodkin
