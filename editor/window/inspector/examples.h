#pragma once

#include "host/matcher.h"

namespace bodkin {

/// A text and a pattern that show off a matcher. It is data about a plugin: if that one is not
/// installed, the example runs on whichever is chosen.
struct Example {
    QString matcher;
    QString text;
    QString pattern;
    Parameters parameters;
    QString remark;
};

std::vector<Example> workedExamples();

} // namespace bodkin
