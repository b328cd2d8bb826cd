// The conformance checks of the extensions that let a regex be searched a part at a time. Whatever
// a pattern means to a plugin, its matches in parts must be those that it finds in the whole.
#pragma once

#include "host/conformance.h"

namespace bodkin {

Status checkCuts(const MatcherPtr &matcher, const ConformanceCheck::Announce &announce);
Status checkHorizon(const MatcherPtr &matcher, const ConformanceCheck::Announce &announce);
Status checkPlan(const MatcherPtr &matcher, const ConformanceCheck::Announce &announce);

} // namespace bodkin
