#pragma once

#include "rewrite/splicejoiner.h"
#include "rewrite/stage.h"

namespace bodkin {

/// Stages in a row. Each hands what it has settled to the next, so the text is gone through once,
/// and little of it is kept.
class Chain {
public:
    struct Options {
        bool givesChanges = false; ///< If not, a piece has only `after`.
        /// The usual one of each pass's input, as far as they are known.
        std::vector<std::string_view> lineBreaks;
        int threads = coreCount();
        std::string name; ///< Of the file, which bears on its language.
    };

    /// The passes and the cancellation must outlive it.
    static Result<Chain> of(std::span<const Pass> passes, Options options,
                            const Cancellation &cancellation);

    Result<Piece> feed(const Rope &part, Segmenter::Flow flow);

    /// For each pass.
    std::vector<Offset> counts() const;
    Offset skipped() const;

private:
    struct Link {
        const Pass &pass;
        Stage stage;
        Segmenter segments;
        Rope gathered; ///< For a search that needs the language.
        Offset read = 0;
        Offset written = 0;
        SpliceJoiner joiner;
    };

    Result<Rope> advance(Link &link, const Rope &part, Segmenter::Flow flow,
                         SpliceJoiner::Batch &own);
    Status visitWithLanguage(const Link &link, const Stage::Sink &sink,
                             Segmenter::Prepare prepare) const;
    Piece cut(const SpliceJoiner::Batch &all);

    Options m_options;
    std::vector<Link> m_links;
    Rope m_head; ///< Enough of the old text to tell its language.
    /// What is in no piece yet, and where that starts.
    Rope m_old;
    Rope m_new;
    Offset m_oldBase = 0;
    Offset m_newBase = 0;
};

} // namespace bodkin
