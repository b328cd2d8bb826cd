#pragma once

#include "base/functionref.h"

#include <cstddef>
#include <cstdint>
#include <functional>

namespace bodkin {

/// How many threads are worth using for one piece of work.
int coreCount();

/// Calls `work(item, worker)` for each item below `count`, on up to `threads` threads, the
/// caller's among them, and returns when all are done. `worker` is below `threads` and tells the
/// threads apart. After an exception the remaining items are dropped, and it is rethrown here.
void parallelFor(std::size_t count, int threads, FunctionRef<void(std::size_t, int)> work);

enum class Urgency : std::uint8_t {
    Bulk,  ///< Gives way to the UI thread.
    Frame, ///< Short work that the next frame waits for.
};

/// Runs `work` on a pooled thread. The pool grows as needed, so work that hangs in a plugin holds
/// up nothing else, and nothing waits for the pool when the program ends.
void runDetached(std::function<void()> work, Urgency urgency = Urgency::Bulk);

/// Whether all pooled work ended within the time. While it has not, the program must leave through
/// `std::_Exit`: the work may still use what static destructors would free.
bool waitForDetachedWork(int milliseconds);

} // namespace bodkin
