#pragma once

#include <bodkin/searchtarget.h>

#include <optional>
#include <vector>

namespace bodkin {

/// What is shown of the selected match beyond its place.
struct CurrentMatch {
    SearchTarget::Span span;
    std::vector<SearchTarget::Span> groups; ///< From group 1; an unset one is empty.
    std::optional<QString> preview;
};

/// One of our own adapters. They show more than SearchTarget asks for, which cannot grow.
class RichTarget : public SearchTarget {
public:
    using SearchTarget::SearchTarget;

    virtual void setCurrentMatch(std::optional<CurrentMatch> match) = 0;
    /// Positions to mark in the scroll bar.
    virtual void setMarks(std::vector<qsizetype> positions) = 0;
};

} // namespace bodkin
