#pragma once

#include "recipe/recipe.h"
#include "rewrite/splicejoiner.h"

namespace bodkin {

/// Runs passes over a text that comes in parts. Each hands what it has settled to the next, so the
/// text is gone through once, and little of it is kept.
class Chain {
public:
    /// The next stretch of the old text, and what it has become.
    struct Piece {
        Rope before;
        Rope after;
        std::vector<ChangeSet::Entry> splices; ///< Counted from the start of the two.
    };

    struct Options {
        bool givesSplices = false; ///< If not, a piece has only `after`.
        /// The usual one of each pass's input, as far as they are known. Another pass that writes
        /// line breaks waits for `lookahead` bytes, and goes by those.
        std::vector<std::string_view> lineBreaks;
        Offset lookahead = 0;
        Tuning tuning;
        std::string name; ///< Of the file, which bears on its language.
    };

    /// The passes and the progress must outlive it.
    Chain(std::span<const Pass> passes, Options options, const Cancellation &cancellation);

    Result<Piece> feed(const Rope &part, bool isLast);

    /// For each pass.
    std::vector<Offset> counts() const;
    Offset skipped() const { return m_skipped; }

private:
    struct Stage {
        const Pass *pass = nullptr;
        std::optional<std::string_view> lineBreak;
        std::optional<Replacer> replacer;
        Rope text;        ///< Of its input, what is still needed.
        Offset base = 0;  ///< Where that starts in the input.
        Offset begin = 0; ///< The first shift in it that is left.
        Offset entry = 0;
        Offset retryAt = 0;
        Origin origin;
        Offset written = 0;
        Offset count = 0;
        SpliceJoiner joiner;
    };

    Result<Rope> advance(Stage &stage, bool isLast, SpliceJoiner::Batch &own);
    Status prepare(Stage &stage, bool isLast) const;
    Piece cut(SpliceJoiner::Batch all);

    Options m_options;
    const Cancellation &m_cancellation;
    std::vector<Stage> m_stages;
    Offset m_skipped = 0;
    /// What is in no piece yet, and where that starts.
    Rope m_old;
    Rope m_new;
    Offset m_oldBase = 0;
    Offset m_newBase = 0;
};

} // namespace bodkin
