#pragma once

#include "base/job.h"
#include "findcontrol/navigator.h"

namespace bodkin {

/// Replaces the selected match or all of them, and keeps the count for `\#`.
class Substituter {
    Q_DECLARE_TR_FUNCTIONS(Substituter)

public:
    struct Outcome {
        Offset count = 0;
        Notice notice;
        std::optional<Navigator::Way> thenGo;
    };
    using Done = std::function<void(const Outcome &)>;

    /// If the selection is no match, it only asks to go to the next.
    void replaceOne(SearchSurface &surface, const MatchIndexPtr &index,
                    const Replacement &replacement, Done done);
    /// With an index, the numbers go on from the single replacements.
    void replaceAll(SearchSurface &surface, const Query &query, const Replacement &replacement,
                    const Subject &searched, const MatchIndexPtr &index, Done done);

    /// That of the last single replacement; 0 if there was none.
    Offset lastNumber() const { return m_made.empty() ? 0 : m_made.back().number; }
    void restartNumbering() { m_made.clear(); }
    /// Takes back the last number if the text is as it was before that replacement.
    void followUndo(const Rope &text);

    Job &singleJob() { return m_single; }
    const Job &singleJob() const { return m_single; }
    Job &allJob() { return m_all; }
    const Job &allJob() const { return m_all; }

private:
    struct Made {
        Summary before;
        Offset number = 0;
    };

    std::vector<Made> m_made;
    Job m_single{Urgency::Frame};
    Job m_all;
};

} // namespace bodkin
