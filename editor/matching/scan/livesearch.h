#pragma once

#include "base/job.h"
#include "scan/matchindex.h"

#include <QTimer>

namespace bodkin {

/// Keeps the index of a query up to date as the query and the subject change. The work
/// runs in the background; what this class returns always belongs to the current inputs.
class LiveSearch : public QObject {
    Q_OBJECT

public:
    LiveSearch();

    /// A query without a matcher or a pattern is no search at all.
    void setQuery(const Query &query);
    /// With the `changes` that led to its text, most of the index can be kept.
    void setSubject(Subject subject, const std::optional<ChangeSet> &changes = {});
    /// Stops the work; error() then says so.
    void cancel();
    /// Searches again, if the last attempt was cancelled.
    void resume();

    const Query &query() const { return m_query; }
    const Subject &subject() const { return m_subject; }
    bool isActive() const { return m_query.matcher && !m_query.pattern.empty(); }
    bool isRunning() const
    {
        return m_compiling.isRunning() || m_afterFrame.isActive() || m_indexing.isRunning();
    }
    int percent() const { return m_indexing.percent(); }

    /// Each is null or empty until it is known.
    const SearcherPtr &searcher() const { return m_searcher; }
    MatchIndexPtr index() const { return m_isCurrent ? m_index : nullptr; }
    const std::optional<Error> &error() const { return m_error; }
    /// How long it took to search the whole text for this query. Updates after edits do not count.
    std::optional<std::chrono::nanoseconds> duration() const { return m_duration; }

    /// Starts work that is waiting for the event loop.
    void hurry();
    /// Waits a moment for each step that is under way.
    void finishWithin(std::chrono::microseconds patience);

signals:
    /// What searcher(), index() or error() return is different.
    void changed();

private:
    void compile();
    void scheduleIndexing();
    void reindex();
    void stop();
    bool isQuick() const;
    void forget();

    Query m_query;
    Subject m_subject;

    SearcherPtr m_searcher;
    MatchIndexPtr m_index;
    bool m_isCurrent = false;
    std::vector<ChangeSet> m_changes; ///< Since m_index was made.
    std::vector<ChangeSet> m_growth;  ///< Since the search that is running began.
    std::optional<Error> m_error;
    std::optional<std::chrono::nanoseconds> m_duration;
    Job m_compiling{Urgency::Frame};
    Job m_indexing;
    QTimer m_afterFrame;
};

} // namespace bodkin
