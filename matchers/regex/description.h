#pragma once

#include "regex/plan.h"

namespace bodkin::plugin {

/// How the pattern will be searched, in lines for the user; see bodkin_plan.
std::string describePlan(const Plan &plan);

/// Some characters as a class would list them, such as `0-9a-f`, cut short after `most` bytes.
std::string listOf(const sieve::ByteSet &members, std::size_t most);

} // namespace bodkin::plugin
