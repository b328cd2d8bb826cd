#pragma once

#include "replace/choice.h"
#include "scan/matchindex.h"
#include "text/vetting.h"

namespace bodkin {

/// The matches that the user is looking at in one text. The count, the list, the tally, the steps
/// and every command on matches start from this, and so they agree. It is a snapshot for any
/// thread.
struct MatchSet {
    Query query;     ///< With any row of the tally.
    Subject subject; ///< The text, with its scope and the lines that a filter shows.
    TextState state; ///< What an edit of them is vetted against.
    Choice ticks;    ///< They bear only on replacing.

    /// All those of a query in a text.
    static MatchSet in(const Rope &text, Query query)
    {
        return {std::move(query), Subject(text), {text}};
    }

    Result<SearcherPtr> searcher() const { return Searcher::compile(query, subject.isScoped()); }
    Result<MatchIndexPtr> index(Progress &progress) const
    {
        const auto compiled = searcher();
        return compiled ? MatchIndex::build(*compiled, subject, progress) : compiled.error();
    }
};

} // namespace bodkin
