#pragma once

#include "findcontrol/searchsurface.h"
#include "scan/livesearch.h"

namespace bodkin {

/// One change that would find something.
struct Suggestion {
    enum class Change : std::uint8_t {
        IgnoreCase,
        PartsOfWords,
        IgnoreAccents,
        IgnoreSpace,
        IgnoreTypography,
        WholeText,
        OtherEncoding,
    };

    Change change = Change::IgnoreCase;
    Offset count = 0;
    QString encoding;

    /// "No matches; 3 if white space is ignored"
    QString sentence() const;
    QString buttonText() const;
};

/// Looks for a looser search once a query has had no matches for a moment.
class Suggester : public QObject {
    Q_OBJECT

public:
    /// The search must outlive the suggester.
    explicit Suggester(const LiveSearch &search);

    /// Drops the suggestion, and starts again from the search as it is now.
    void restart(SearchSurface::Rereader rereader);
    const std::optional<Suggestion> &suggestion() const { return m_suggestion; }

signals:
    void suggested();

private:
    const LiveSearch &m_search;
    SearchSurface::Rereader m_rereader;
    std::optional<Suggestion> m_suggestion;
    QTimer m_timer;
    Job m_job;
};

} // namespace bodkin
