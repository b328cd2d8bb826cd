#pragma once

#include "findcontrol/searchsurface.h"
#include "scan/livesearch.h"
#include "scan/options.h"

namespace bodkin {

/// One change that would find something, or more.
struct Suggestion {
    enum class Kind : std::uint8_t {
        Option,
        WholeText,
        HiddenLines,
        Headings,
        OtherEncoding,
        OtherRegions
    };

    Kind kind = Kind::Option;
    Offset count = 0;
    SearchOption option{}; ///< The one to turn round.
    QString encoding;
    /// For OtherRegions, what each would add to the `count` that there is.
    std::vector<std::pair<Region, Offset>> more;

    /// "No matches; 3 if white space is ignored"
    QString sentence() const;
    /// Empty if there is nothing for a button to do.
    QString buttonText() const;
};

/// Looks for a looser search once a query has had no matches for a moment, and counts what a
/// query for some regions leaves out.
class Suggester : public QObject {
    Q_OBJECT

public:
    /// The search must outlive the suggester.
    explicit Suggester(const LiveSearch &search);

    /// Drops the suggestion, and starts again from the search as it is now.
    void restart(const SearchSurface *surface);
    const std::optional<Suggestion> &suggestion() const { return m_suggestion; }

signals:
    void suggested();

private:
    const LiveSearch &m_search;
    SearchSurface::Rereader m_rereader;
    std::optional<LineSet> m_editable;
    std::optional<Suggestion> m_suggestion;
    Query m_query; ///< That of the suggestion.
    QTimer m_timer;
    Job m_job;
};

} // namespace bodkin
