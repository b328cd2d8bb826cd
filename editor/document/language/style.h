#pragma once

#include "text/range.h"

namespace bodkin {

/// What a piece of source text is coloured as. Every definition's styles come down to these.
enum class Style : std::uint8_t {
    Plain,
    Comment,
    String,
    Escape,
    Constant,
    Keyword,
    Type,
    Function,
    Preprocessor,
    Heading,
    Link,
    Inserted,
    Wrong,
};

struct StyleSpan : Range {
    Style style = Style::Plain;

    bool operator==(const StyleSpan &) const = default;
};

} // namespace bodkin
