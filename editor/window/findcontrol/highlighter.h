#pragma once

#include "findcontrol/searchsurface.h"
#include "scan/livesearch.h"

namespace bodkin {

/// Shows the matches that are in view, and finds out which of them is selected.
class Highlighter {
public:
    struct Preview {
        Replacer replacer;
        Offset lastNumber = 0; ///< See Place::numbering().
    };

    /// `done` gets the number of the selected match, if one is.
    void show(SearchSurface &surface, const LiveSearch &search, std::optional<Preview> preview,
              std::function<void(std::optional<Offset>)> done);
    Job &job() { return m_job; }
    const Job &job() const { return m_job; }

private:
    Job m_job{Urgency::Frame};
};

} // namespace bodkin
