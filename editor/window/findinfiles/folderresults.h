#pragma once

#include "base/job.h"
#include "filesearch/foldersearch.h"
#include "filesearch/hits.h"
#include "filesearch/ticks.h"
#include "replace/replaceall.h"

#include <deque>
#include <map>
#include <set>

namespace bodkin {

/// A search in a folder, and what the user has ticked. It keeps a count for each file, and nothing
/// for a match. Each file has a row, followed by one for each match unless it is folded.
class FolderResults : public QObject {
    Q_OBJECT

public:
    struct File {
        Source source;
        Offset count = 0;
        std::optional<Error> error;
        bool isEncodingInDoubt = false;
        Choice choice;
        bool isFolded = false;
        Offset row = 0;
    };

    struct Place {
        std::size_t file = 0;
        Offset match = -1; ///< -1 for the file's own row.
    };

    enum class State : std::uint8_t { Idle, Searching, Stopped, Complete };

    using QObject::QObject;

    /// The results stream in. An empty pattern clears them. The ticks hold for the pattern that
    /// they were made for, also when that comes back.
    void search(const Query &query, FolderQuery where);
    /// The last search again. The results and ticks stay, and are brought up to date at its end.
    void refresh(std::vector<Source> openDocuments);
    /// These two say that a file is to be searched again, by the next catchUp().
    void followEdit(const std::string &path, const ChangeSet &changes, const Rope &before);
    void spoil(const std::string &path);
    void catchUp(std::vector<Source> openDocuments);
    bool isBehind() const { return !m_behind.empty(); }
    void stop();
    /// Takes the place of any results.
    void fail(const Error &error);

    State state() const { return m_job.isRunning() ? State::Searching : m_state; }
    const std::optional<Error> &error() const { return m_error; }
    const SearchTotals &totals() const { return m_totals; }
    /// Of the files that are listed. It may be null while there are none.
    const SearcherPtr &searcher() const { return m_searcher; }
    const std::deque<File> &files() const { return m_files; }
    /// The number that a file has, or would have if it had a match.
    std::size_t numberOf(const std::string &path) const;
    /// The path within the folder.
    QString nameOf(const File &file) const;

    Offset rowCount() const { return m_rows; }
    Place placeOf(Offset row) const;
    /// That of the file, if it is folded.
    Offset rowOf(Place place) const;
    void setFolded(std::size_t file, bool folded);

    Qt::CheckState tickOf(Place place) const;
    void toggleFile(std::size_t file);
    void toggle(Place place, const Hit &hit);
    void tickAll(bool ticked);
    /// How many matches are ticked, and in how many files.
    std::pair<Offset, Offset> ticked() const;

signals:
    /// Files and rows are numbered anew. `isSameSearch` says that it was a refresh.
    void replaced(bool isSameSearch);
    void ticksChanged();
    /// Anything may be different.
    void changed();

private:
    using TicksByPath = std::map<std::string, Ticks>;
    struct Update;

    void start(bool isRefresh);
    void take(Update &update, bool isRefresh);
    void adopt(Update &update);
    void takeAgain(Update &update, const std::set<std::string> &paths);
    bool areTicksInForce() const { return m_tickedPattern == m_query.pattern; }
    void putTicksInForce();
    Ticks &touchTicks(const std::string &path);
    void numberRows(std::size_t from);

    Query m_query;
    FolderQuery m_where;
    State m_state = State::Idle;
    bool m_isStale = false; ///< Whether the files are still those of the search before.
    std::optional<Error> m_error;
    SearchTotals m_totals;
    SearcherPtr m_searcher;
    std::size_t m_rootLength = 0;
    std::deque<File> m_files;
    std::string m_tickedPattern;
    TicksByPath m_ticks;
    bool m_ticksOthers =
        true; ///< Whether the matches in a file that has no entry there are ticked.
    std::set<std::string> m_folded;
    std::set<std::string> m_behind;
    std::set<std::string> m_touched; ///< The files whose ticks have changed since the job began.
    Offset m_rows = 0;
    Job m_job;
};

} // namespace bodkin
