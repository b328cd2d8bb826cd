#include "scan/livesearch.h"

namespace bodkin {

LiveSearch::LiveSearch()
{
    m_afterFrame.setSingleShot(true);
    connect(&m_afterFrame, &QTimer::timeout, this, &LiveSearch::reindex);
}

void LiveSearch::setQuery(const Query &query)
{
    if (query == m_query)
        return;
    m_query = query;
    compile();
    emit changed();
}

void LiveSearch::setSubject(Subject subject, const std::optional<ChangeSet> &changes)
{
    if (subject.isLike(m_subject))
        return;
    subject.borrowFrom(m_subject);
    const Subject old = std::exchange(m_subject, std::move(subject));
    const bool onlyLinesDiffer =
        m_subject.text().isSharedWith(old.text()) && m_subject.scope() == old.scope();
    const bool hasGrown = changes && changes->span().offset == old.text().size();

    if (m_subject.isScoped() != old.isScoped()) {
        compile();
    } else if ((hasGrown || onlyLinesDiffer) && !m_subject.isScoped() && !m_index &&
               m_indexing.isRunning()) {
        // A log may grow more often than it can be searched, so a first search goes on regardless.
        m_growth.push_back(changes.value_or(ChangeSet()));
    } else {
        if (m_index && (changes || onlyLinesDiffer))
            m_changes.push_back(changes.value_or(ChangeSet()));
        else
            forget();
        if (m_searcher)
            scheduleIndexing();
    }
    emit changed();
}

void LiveSearch::cancel()
{
    if (!isRunning())
        return;
    stop();
    m_error = Error::cancelled();
    emit changed();
}

void LiveSearch::resume()
{
    if (m_error && m_error->kind == Error::Kind::Cancelled) {
        compile();
        emit changed();
    }
}

void LiveSearch::finishWithin(std::chrono::microseconds patience)
{
    if (!m_compiling.finishWithin(patience))
        return;
    // Waiting for what cannot be done in time would only delay the frame.
    m_indexing.finishWithin(isQuick() ? patience : std::chrono::microseconds(0));
}

void LiveSearch::hurry()
{
    if (m_afterFrame.isActive()) {
        m_afterFrame.stop();
        reindex();
    }
}

bool LiveSearch::isQuick() const
{
    Offset toScan = m_index ? 0 : m_subject.scope().size();
    for (const ChangeSet &changes : m_changes)
        toScan +=
            std::min(changes.span().inserted, changes.inserted() + changes.count() * 256 * KiB);
    return toScan <= 8 * MiB;
}

void LiveSearch::stop()
{
    m_compiling.abandon();
    m_afterFrame.stop();
    m_indexing.abandon();
    m_growth.clear();
}

void LiveSearch::forget()
{
    m_index.reset();
    m_isCurrent = false;
    m_changes.clear();
}

void LiveSearch::compile()
{
    forget();
    m_searcher.reset();
    m_duration.reset();
    m_error.reset();
    stop();
    if (!isActive()) {
        m_subject.borrowFrom(Subject(m_subject.text())); // lets go of any copy that a regex needed
        return;
    }
    m_compiling.start([query = m_query, scoped = m_subject.isScoped()](
                          Progress &) { return Searcher::compile(query, scoped); },
                      [this](const Result<SearcherPtr> &searcher) {
                          if (searcher) {
                              m_searcher = *searcher;
                              scheduleIndexing();
                          } else {
                              m_error = searcher.error();
                          }
                          emit changed();
                      });
}

/// A long scan takes every core, so it starts only once what is in view has been painted.
void LiveSearch::scheduleIndexing()
{
    stop();
    m_isCurrent = false;
    m_error.reset();
    if (m_index && !m_index->isIncremental())
        forget(); // It would be built anew anyway, and holds a copy of the old text.
    if (isQuick())
        reindex();
    else
        m_afterFrame.start();
}

void LiveSearch::reindex()
{
    using Clock = std::chrono::steady_clock;
    using Timed = std::pair<MatchIndexPtr, Clock::duration>;

    m_indexing.start(
        [searcher = m_searcher, subject = m_subject, old = m_index,
         changes = m_changes](Progress &progress) -> Result<Timed> {
            const auto start = Clock::now();
            const auto index = old ? old->updated(subject, changes, progress)
                                   : MatchIndex::build(searcher, subject, progress);
            return index ? Result(Timed(*index, Clock::now() - start)) : index.error();
        },
        [this](const Result<Timed> &result) {
            if (result) {
                if (!m_index)
                    m_duration = result->second;
                m_index = result->first;
                m_isCurrent = true;
                m_changes = std::exchange(m_growth, {});
                if (!m_changes.empty())
                    scheduleIndexing();
            } else if (!m_growth.empty()) { // The language may be known by now.
                scheduleIndexing();
            } else {
                m_error = result.error();
            }
            emit changed();
        });
}

} // namespace bodkin
