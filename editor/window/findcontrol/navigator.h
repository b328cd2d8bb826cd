#pragma once

#include "base/job.h"
#include "findcontrol/notice.h"
#include "findcontrol/searchsurface.h"
#include "scan/matchindex.h"

namespace bodkin {

/// Moves the selection from match to match.
class Navigator {
    Q_DECLARE_TR_FUNCTIONS(Navigator)

public:
    enum class Way : std::uint8_t {
        Nearest, ///< The first from the origin, which stays: the pattern is still being typed.
        Onward,  ///< The first from the origin, where a replacement has ended.
        Beyond,  ///< Likewise, but not an empty match there, since that was the one replaced.
        Next,
        Previous,
    };

    /// `done` gets the number of the match that was selected.
    void step(SearchSurface &surface, const MatchIndexPtr &index, Way way,
              std::function<void(std::optional<Offset>, const Notice &)> done);
    Job &job() { return m_job; }
    const Job &job() const { return m_job; }

private:
    Job m_job{Urgency::Frame};
};

} // namespace bodkin
