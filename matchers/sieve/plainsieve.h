// What the sieve computes, said plainly: a bool for each offset, and no chunks, vectors or carries.
// Read this first. The tests hold the real one to it, and nothing that is installed links it.
#pragma once

#include "sieve/sieve.h"

namespace bodkin::plugin::sieve {

/// For each offset up to the text's length, whether the shape starts there and ends by `end`.
std::vector<bool> plainStarts(const Shape &shape, Bytes text, std::size_t end, Starts::Text kind);

} // namespace bodkin::plugin::sieve
