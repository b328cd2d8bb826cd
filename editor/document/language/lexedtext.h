#pragma once

#include "language/style.h"
#include "text/changeset.h"
#include "text/regions.h"
#include "text/rope.h"

#include <deque>
#include <mutex>

namespace bodkin {

class Language;
class LexedText;
using LexedTextPtr = std::shared_ptr<const LexedText>;

/// A snapshot and its language. It is lexed from its start, as far as someone has asked, into
/// chunks of whole lines that each keep the lexer's state at both ends. An edited snapshot takes
/// over every chunk that the edit did not touch and that it reaches in the same state.
class LexedText final : public Regions {
public:
    static constexpr Offset longestLine = 16 * MiB;
    /// A key lexes its chunk twice; at this size that is about a millisecond for C++.
    static constexpr Offset usualChunkSize = 8 * KiB;

    /// With an error in place of a language, that is the answer to every question.
    /// No result depends on `chunkSize`.
    LexedText(Rope text, Result<const Language *> language, Offset chunkSize = usualChunkSize);

    /// The language with that id, or without one, that which is detected.
    static LexedTextPtr of(const Rope &text, std::string_view path, const QString &id = {});
    static Error unknownLanguage();
    /// It lexes nothing, and so suits the UI thread.
    LexedTextPtr edited(Rope text, const ChangeSet &changes) const;

    const Rope &text() const { return m_text; }
    /// Null if there is none.
    const Language *language() const { return m_language ? *m_language : nullptr; }

    Status check() const override;
    const char *languageId() const override;
    Result<std::vector<RegionSpan>> in(Range range,
                                       const Cancellation &cancellation) const override;
    /// The same for editing, which makes do with a definition that knows no comments.
    Result<std::vector<RegionSpan>> knownIn(Range range, const Cancellation &cancellation) const;
    Result<std::vector<Range>> differencesFrom(const Regions &earlier, Offset earlierEnd,
                                               const Cancellation &cancellation) const override;
    Offset extent() const override;
    /// How far this snapshot or those before it have been lexed, and so little is likely to be
    /// left.
    Offset reach() const;
    /// What is not plain in some ranges, which ascend. The spans are cut to them.
    Result<std::vector<StyleSpan>> styles(std::span<const Range> ranges,
                                          const Cancellation &cancellation) const;

private:
    struct Chunk;
    struct Placed {
        Range range;
        std::shared_ptr<const Chunk> chunk;
    };

    Result<std::vector<Placed>> chunksIn(Range range, const Cancellation &cancellation) const;
    Status extend(Offset wanted, const Cancellation &cancellation) const;
    Result<Placed> lex(const Placed &last, Offset least, const Cancellation &cancellation) const;
    Error refusal(Offset offset, const QString &why) const;

    Rope m_text;
    Result<const Language *> m_language;
    Offset m_chunkSize;

    mutable std::timed_mutex m_lexing;
    mutable std::mutex m_mutex; ///< For the rest, and never held for long.
    mutable std::vector<Placed> m_chunks;
    mutable std::deque<Placed> m_spares; ///< From earlier snapshots, ascending.
};

} // namespace bodkin
