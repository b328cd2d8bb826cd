#pragma once

#include "folding/shortcut.h"
#include "host/compiledpattern.h"
#include "scan/query.h"

namespace bodkin {

class Cuts;
class Searcher;
using SearcherPtr = std::shared_ptr<const Searcher>;

/// A query made ready: its pattern folded and compiled. It is immutable, and knows no text.
class Searcher {
    Q_DECLARE_TR_FUNCTIONS(Searcher)

public:
    static constexpr Offset maxPatternSize = 4 * MiB;

    /// `scoped` says that it will search part of a text.
    static Result<SearcherPtr> compile(const Query &query, bool scoped = false);

    const Query &query() const { return m_query; }
    Matcher::Kind kind() const { return m_query.matcher->kind(); }
    const unicode::Folding &folding() const { return m_folding; }
    /// Whether the pattern asks to see line ends as stored.
    bool namesCr() const { return m_namesCr; }
    /// Whether a match can rule out one that starts inside it.
    bool isDisjoint() const { return kind() != Matcher::Kind::Literal || !m_query.overlapping; }
    /// Whether a subject must have its regions.
    bool needsLanguage() const
    {
        return !m_query.within.isAll() || m_query.matcher->needsLanguage();
    }
    /// Whether it is for a selection.
    bool isScoped() const { return m_isScoped; }
    /// Whether the matcher is to be told which edges are allowed.
    bool checksEdges() const { return m_checksEdges; }

    /// Whether nothing is left of the pattern, so that nothing matches.
    bool isEmpty() const { return !m_folded; }
    /// Whether a text can be searched a part at a time.
    bool isWindowed() const { return m_reach || m_cuts || m_hasHorizon; }
    /// Whether a regex can say how much text it needs, and so does without cuts.
    bool hasHorizon() const { return m_hasHorizon; }
    /// Where a regex lets a text be cut; null if nowhere, and for the other kinds.
    const Cuts *cuts() const { return m_cuts.get(); }
    /// How many bytes decide on a match, if there is a bound.
    std::optional<Offset> reach() const { return m_reach; }

    /// `around` summarises the window, or more.
    bool mustFold(std::string_view window, const Summary &around) const;
    /// The pattern for a window that is folded, or for one that need not be. Not if isEmpty().
    const CompiledPattern &pattern(bool folded) const { return folded ? *m_folded : *m_direct; }
    /// That of one of the query's line rules.
    const CompiledPattern &linePattern(std::size_t rule) const { return m_linePatterns[rule]; }
    /// The pattern as folded, before it was compiled.
    const std::string &foldedSource() const { return m_foldedSource; }

private:
    explicit Searcher(Query query) : m_query(std::move(query)) {}

    Status prepareAsTyped();
    Status prepareText();
    Status prepareLineRules();

    Query m_query;
    unicode::Folding m_folding;
    bool m_isScoped = false;
    bool m_namesCr = false;
    bool m_checksEdges = false;
    bool m_hasHorizon = false;
    std::string m_foldedSource;
    std::shared_ptr<const CompiledPattern> m_folded;
    std::shared_ptr<const CompiledPattern> m_direct;
    std::vector<CompiledPattern> m_linePatterns;
    std::optional<Shortcut> m_shortcut;
    std::optional<Offset> m_reach;
    std::shared_ptr<const Cuts> m_cuts;
};

/// The lines of a text, of which a final line break starts one more. CRLF counts as a break.
std::vector<std::string_view> splitLines(std::string_view text);

} // namespace bodkin
