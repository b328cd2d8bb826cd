#pragma once

#include "folding/folding.h"
#include "scan/searcher.h"
#include "text/lineset.h"
#include "text/utf8.h"

#include <mutex>

namespace bodkin {

class Subject;

/// A stretch of a text in one piece, as stored and as the matcher is to see it.
class Window {
public:
    /// The window must not outlive the subject's text. One that is shown to the user is always
    /// folded, and without shortcuts.
    void load(const Subject &subject, Range range, const Searcher &searcher, bool isShown = false);
    /// The same for all of a text, copied on several threads if it is in pieces.
    Status loadWhole(const Rope &text, const Searcher &searcher, const Cancellation &cancellation);

    Range range() const { return {m_base, m_base + std::ssize(m_real)}; }
    std::string_view real() const { return m_real; }
    std::string_view real(Range part) const
    {
        return {m_real.data() + (part.begin - m_base), static_cast<std::size_t>(part.size())};
    }

    bool isFolded() const { return m_isFolded; }
    /// Whether the matcher sees the text as it is stored, folded or not.
    bool isVerbatim() const { return seen().data() == m_real.data(); }
    /// What is known about seen(); see bodkin_scan.
    std::uint32_t facts() const { return m_facts; }
    std::string_view seen() const { return m_isFolded ? m_folded.text() : m_real; }
    /// The first place in seen() where a character from `offset` or later starts.
    std::size_t seenFrom(Offset offset) const;
    /// The place in real() of an edge in seen(), or nothing if that is inside a character.
    std::optional<std::size_t> realEdge(std::size_t offset, int edge) const
    {
        const std::size_t at = isVerbatim() ? offset : unfolded(offset, edge);
        const bool isInside =
            at < m_real.size() && utf8::isContinuation(m_real[at]) && splitsUnit(at);
        return at == SIZE_MAX || isInside ? std::nullopt : std::optional(at);
    }

private:
    // Out of line, so that realEdge() is small enough not to be.
    std::size_t unfolded(std::size_t offset, int edge) const;
    bool splitsUnit(std::size_t at) const;
    void foldIf(bool needed, const unicode::Folding &folding, const Summary &around);

    Offset m_base = 0;
    std::string_view m_real;
    std::string m_scratch;
    Slice m_copy;
    bool m_isFolded = false;
    std::uint32_t m_facts = 0;
    FoldedText m_folded;
};

/// A snapshot to search, and the part of it in which matches may lie.
///
/// Copies share the whole-text window that some patterns need, so it is made once for each
/// snapshot.
class Subject {
public:
    Subject() : Subject(Rope()) {}
    explicit Subject(Rope text) : m_text(std::move(text)), m_scope(m_text.all()) {}

    const Rope &text() const { return m_text; }
    Range scope() const { return m_scope; }
    void setScope(Range scope) { m_scope = scope.clampedTo(m_text.all()); }
    /// The scope of a search in a selection, which bears on how it is compiled; or none.
    void limitTo(std::optional<Range> selection)
    {
        m_isScoped = selection.has_value();
        setScope(selection.value_or(m_text.all()));
    }
    bool isScoped() const { return m_isScoped; }
    /// If set, a match has to lie on these lines.
    const std::optional<LineSet> &lines() const { return m_lines; }
    void setLines(std::optional<LineSet> lines) { m_lines = std::move(lines); }
    /// Whoever has checked that the text is valid UTF-8 can spare each window doing so.
    void setKnownValid(bool isValid) { m_isKnownValid = isValid; }
    bool isKnownValid() const { return m_isKnownValid; }
    /// The comments and strings of the text; null if nobody has said what language it is in.
    const RegionsPtr &regions() const { return m_regions; }
    void setRegions(RegionsPtr regions) { m_regions = std::move(regions); }
    /// Why regions() cannot be had.
    Status checkLanguage() const;
    /// Whether they have the same matches, as far as can be told at a glance.
    bool isLike(const Subject &other) const
    {
        return m_text.isSharedWith(other.m_text) && m_scope == other.m_scope &&
               m_isScoped == other.m_isScoped && areShared(m_lines, other.m_lines) &&
               m_regions == other.m_regions;
    }
    /// Shares the whole-text window of another, if that has the same text.
    void borrowFrom(const Subject &other)
    {
        if (m_text.isSharedWith(other.m_text))
            m_cache = other.m_cache;
    }
    /// Where matches may start. That includes the scope's end, for an empty match.
    Range shifts() const { return {m_scope.begin, m_scope.end + 1}; }

    Result<std::shared_ptr<const Window>> whole(const Searcher &searcher,
                                                const Cancellation &cancellation) const;

private:
    struct Cache {
        std::mutex mutex;
        std::shared_ptr<const Window> window;
        unicode::Folding folding;
    };

    Rope m_text;
    Range m_scope;
    bool m_isScoped = false;
    bool m_isKnownValid = false;
    std::optional<LineSet> m_lines;
    RegionsPtr m_regions;
    std::shared_ptr<Cache> m_cache = std::make_shared<Cache>();
};

} // namespace bodkin
