#include "filesearch/foldersearch.h"

#include "language/catalogue.h"

#include <condition_variable>
#include <deque>
#include <map>
#include <set>

namespace bodkin {
namespace {

/// How many files a thread takes at a time.
constexpr std::size_t batchSize = 32;
/// How many batches the others may get ahead of a thread that has met a large file.
constexpr std::size_t mostAhead = 512;
/// A larger file is worth all the threads.
constexpr Offset largeFile = 32 * MiB;

/// Each thread does whichever job is due: handing on results, walking, or searching a batch. One at
/// a time does each of the first two, and none waits for it.
class Search {
public:
    Search(const FolderQuery &query, const FileSet &files, const Searcher &searcher,
           const Cancellation &cancellation, TakeFiles take, SearchFile search)
        : m_query(query), m_files(files), m_searcher(searcher), m_cancellation(cancellation),
          m_take(take), m_search(search), m_walk(query.paths, query.filter)
    {
        for (const Source &document : query.openDocuments) {
            if (const auto stamp = FileStamp::of(document.path))
                m_documents[stamp->identity()] = &document;
        }
    }

    Result<SearchTotals> run()
    {
        parallelFor(static_cast<std::size_t>(m_query.threads), m_query.threads,
                    [this](std::size_t, int) {
                        try {
                            work();
                        } catch (...) {
                            const std::scoped_lock lock(m_mutex);
                            m_isBroken = true;
                            m_moved.notify_all();
                            throw;
                        }
                    });
        return m_cancellation.isCancelled() ? Error::cancelled() : Result(m_totals);
    }

private:
    struct Batch {
        std::vector<Walk::Entry> entries;
        Skipped skipped; ///< By the walk, up to here.
        std::vector<FileMatches> found;
        std::vector<OtherEncoding> otherEncodings;
        Offset searched = 0;
        Offset binary = 0;
        Offset compressed = 0;
        Offset withoutLanguage = 0;
        bool isDone = false;
    };

    void work()
    {
        std::unique_lock lock(m_mutex);
        const auto unlocked = [&](const auto &job) {
            lock.unlock();
            job();
            lock.lock();
        };
        const std::size_t wanted = 4 * static_cast<std::size_t>(m_query.threads);
        while (!m_isBroken && !m_cancellation.isCancelled() && !(m_isWalked && m_batches.empty())) {
            if (!m_isTaking && !m_batches.empty() && m_batches.front().isDone) {
                m_isTaking = true;
                Batch &batch = m_batches.front();
                unlocked([&] { take(batch); });
                m_batches.pop_front();
                m_isTaking = false;
                m_moved.notify_all();
            } else if (!m_isWalking && !m_isWalked && m_unclaimed < wanted &&
                       m_batches.size() < mostAhead) {
                m_isWalking = true;
                Batch batch;
                unlocked([&] { walk(batch); });
                m_isWalked = batch.entries.size() < batchSize;
                m_batches.push_back(std::move(batch));
                ++m_unclaimed;
                m_isWalking = false;
                m_moved.notify_all();
            } else if (m_unclaimed > 0) {
                Batch &batch = m_batches[m_batches.size() - m_unclaimed--];
                unlocked([&] { search(batch); });
                batch.isDone = true;
            } else {
                m_moved.wait(lock);
            }
        }
        m_moved.notify_all();
    }

    void walk(Batch &batch)
    {
        batch.entries.reserve(batchSize);
        for (std::optional<Walk::Entry> entry;
             batch.entries.size() < batchSize && (entry = m_walk.next());)
            batch.entries.push_back(std::move(*entry));
        batch.skipped = m_walk.skipped();
    }

    void search(Batch &batch) const
    {
        for (Walk::Entry &entry : batch.entries) {
            if (m_cancellation.isCancelled())
                return;
            if (!entry.error && !m_files.has(entry.path))
                continue;
            FileMatches file{.source = {.path = std::move(entry.path),
                                        .encoding = m_query.encoding,
                                        .unpacks = m_query.unpacks},
                             .isNamed = entry.isNamed};
            const auto count = entry.error ? *entry.error : searchFile(file);
            if (file.facts.isPacked() ? !file.isNamed
                                      : file.facts.isBinary && skipsIfBinary(file)) {
                ++(file.facts.isPacked() ? batch.compressed : batch.binary);
                continue;
            }
            if (file.lacksLanguage && !file.isNamed) {
                ++batch.withoutLanguage;
                continue;
            }
            ++batch.searched;
            if (count)
                file.count = std::min(*count, m_searcher.query().maxCount);
            else
                file.error = count.error();
            if (auto other = count && *count == 0
                                 ? findInOtherEncodings(file.source.path, file.facts, m_searcher,
                                                        m_cancellation)
                                 : std::nullopt)
                batch.otherEncodings.push_back(std::move(*other));
            if (file.count > 0 || file.error || file.isNamed)
                batch.found.push_back(std::move(file));
        }
        batch.entries = {};
    }

    bool skipsIfBinary(const FileMatches &file) const
    {
        return !file.isNamed && !m_query.filter.withBinary;
    }

    Result<Offset> searchFile(FileMatches &file) const
    try {
        if (!file.isNamed && file.source.encoding && file.source.speaksForItself(m_cancellation))
            file.source.encoding.reset();
        auto input = file.source.open(1);
        if (!input)
            return input.error();
        const FileStamp stamp = input->reader().facts().stamp;
        file.source.stamp = stamp;
        if (const auto open = m_documents.find(stamp.identity()); open != m_documents.end()) {
            file.source.text = open->second->text;
            file.source.lines = open->second->lines;
            file.source.regions = open->second->regions;
            return countIn(file);
        }
        input->stopWith(m_cancellation);
        if (stamp.size > largeFile)
            input->setThreads(m_query.threads);
        input->reader().skipIfPacked();
        if (skipsIfBinary(file))
            input->reader().skipIfBinary();
        auto count = m_search(*input, file);
        file.facts = input->reader().facts();
        file.lacksLanguage = input->lacksLanguage();
        return file.facts.isPacked() ? Error::failed(file.facts.announcement()) : count;
    } catch (const std::bad_alloc &) {
        return Error::outOfMemory();
    }

    Result<Offset> countIn(FileMatches &document) const
    {
        Progress reading(&m_cancellation);
        const auto subject = document.source.subject(m_searcher, reading);
        document.lacksLanguage = subject && m_searcher.needsLanguage() &&
                                 !subject->checkLanguage() && !Catalogue::installed().isEmpty();
        const auto count =
            subject ? countMatches(m_searcher, *subject, subject->shifts(), 0, m_cancellation)
                    : subject.error();
        return count ? Result(count->matches) : count.error();
    }

    void take(Batch &batch)
    {
        std::erase_if(batch.found, [this](const FileMatches &file) {
            const Source &source = file.source;
            return source.text && source.stamp && !m_taken.insert(source.stamp->identity()).second;
        });
        batch.skipped.binary = m_totals.skipped.binary + batch.binary;
        batch.skipped.compressed = m_totals.skipped.compressed + batch.compressed;
        batch.skipped.withoutLanguage = m_totals.skipped.withoutLanguage + batch.withoutLanguage;
        m_totals.skipped = batch.skipped;
        std::ranges::move(batch.otherEncodings, std::back_inserter(m_totals.otherEncodings));
        m_totals.searched += batch.searched;
        for (const FileMatches &file : batch.found) {
            m_totals.matches += file.count;
            m_totals.filesWithMatches += file.count > 0 ? 1 : 0;
            m_totals.failed += file.error ? 1 : 0;
        }
        m_take(batch.found, m_totals);
    }

    const FolderQuery &m_query;
    const FileSet &m_files;
    const Searcher &m_searcher;
    const Cancellation &m_cancellation;
    TakeFiles m_take;
    SearchFile m_search;
    std::map<FileIdentity, const Source *> m_documents;
    std::set<FileIdentity>
        m_taken; ///< Open documents, which count once however many names they have.
    Walk m_walk;
    SearchTotals m_totals;

    std::mutex m_mutex;
    std::condition_variable m_moved;
    std::deque<Batch> m_batches; ///< Those not yet taken, of which the last few are unclaimed.
    std::size_t m_unclaimed = 0;
    bool m_isWalking = false;
    bool m_isWalked = false;
    bool m_isTaking = false;
    bool m_isBroken = false;
};

} // namespace

Result<SearchTotals> searchFolders(const FolderQuery &query, const Searcher &searcher,
                                   const Cancellation &cancellation, TakeFiles take)
{
    return searchFolders(
        query, searcher, cancellation, take,
        [&](TextStream &input, FileMatches &) { return input.count(searcher, cancellation); });
}

Result<SearchTotals> searchFolders(const FolderQuery &query, const Searcher &searcher,
                                   const Cancellation &cancellation, TakeFiles take,
                                   SearchFile search)
{
    if (const Status status = query.filter.check(); !status)
        return status.error();
    const auto files = FileSet::of(query.scope, query.paths, cancellation);
    return files ? Search(query, *files, searcher, cancellation, take, search).run()
                 : files.error();
}

} // namespace bodkin
