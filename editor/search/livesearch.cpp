#include "search/livesearch.h"

namespace bodkin {

void LiveSearch::setQuery(const Query &query)
{
    if (query == m_query)
        return;
    m_query = query;
    compile();
    emit changed();
}

void LiveSearch::setText(const Rope &text, std::optional<Range> scope, std::optional<Change> change)
{
    const bool isSameText = text.isSharedWith(m_subject.text());
    if (isSameText && scope.has_value() == m_isScoped &&
        scope.value_or(text.all()) == m_subject.scope())
        return;
    if (!isSameText)
        m_subject = Subject(text);
    m_subject.setScope(scope.value_or(text.all()));
    if (change && m_index)
        m_changes.push_back(*change);
    else
        forget();

    if (std::exchange(m_isScoped, scope.has_value()) != m_isScoped)
        compile();
    else if (m_searcher)
        reindex();
    emit changed();
}

void LiveSearch::cancel()
{
    if (!isRunning())
        return;
    m_compiling.abandon();
    m_indexing.abandon();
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
    if (m_compiling.finishWithin(patience))
        m_indexing.finishWithin(patience);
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
    m_indexing.abandon();
    m_compiling.abandon();
    if (!isActive()) {
        const Range scope = m_subject.scope();
        m_subject = Subject(m_subject.text()); // lets go of any copy that a regex needed
        m_subject.setScope(scope);
        return;
    }
    m_compiling.start([query = m_query, scoped = m_isScoped](
                          Progress &) { return Searcher::compile(query, scoped); },
                      [this](const Result<SearcherPtr> &searcher) {
                          if (searcher) {
                              m_searcher = *searcher;
                              reindex();
                          } else {
                              m_error = searcher.error();
                          }
                          emit changed();
                      });
}

void LiveSearch::reindex()
{
    using Clock = std::chrono::steady_clock;
    using Timed = std::pair<MatchIndexPtr, Clock::duration>;

    m_isCurrent = false;
    m_error.reset();
    if (m_searcher && !m_searcher->reach())
        forget(); // It would be built anew anyway, and holds a copy of the old text.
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
                m_changes.clear();
            } else {
                m_error = result.error();
            }
            emit changed();
        });
}

} // namespace bodkin
