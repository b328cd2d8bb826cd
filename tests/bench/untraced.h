// Included ahead of a matcher's source, this makes the control for what tracing costs: the
// preprocessor drops each call to the observer, with the code that would make its step or table.
#pragma once

#include <bodkin/matcher.hpp>

#define compared() isDetailed()
#define step(...) isDetailed()
#define table(...) isDetailed()
