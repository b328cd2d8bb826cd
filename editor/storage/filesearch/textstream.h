#pragma once

#include "files/partreader.h"
#include "scan/blocks.h"

namespace bodkin {

/// A file or standard input, searched a segment at a time so that its size does not matter.
/// A search that needs the whole text, or its language, gets it as one segment.
class TextStream {
public:
    /// How much text a segment has on either side of its shifts, where there is any.
    static constexpr Offset context = 2 * KiB;

    struct Segment {
        Subject subject;
        Range shifts; ///< Those of consecutive segments meet.
        Offset entry = 0;
        Offset base = 0; ///< Where the subject's text starts in the input's.
        bool isLast = false;
        /// Whether its turn has yet to come. Its base is then unknown, and its entry is a guess.
        bool isAhead = false;
        Tuning tuning; ///< For searching it.
    };

    /// Deals with a segment in its turn. Returns the end of the last match, or the entry.
    using Visit = std::function<Result<Offset>(const Segment &)>;
    /// Does what can be done for a segment on any thread, and returns the rest. That is dropped if
    /// the guess was wrong, and the segment is prepared again.
    using Prepare = FunctionRef<Visit(const Segment &)>;

    /// "-" is standard input.
    static Result<TextStream> open(const std::string &name,
                                   const std::optional<Encoding> &encoding);
    /// The name bears on the language.
    explicit TextStream(TextReader reader, std::string name = {})
        : m_reader(std::move(reader)), m_name(std::move(name))
    {
    }

    TextReader &reader() { return m_reader; }
    const std::string &name() const { return m_name; }
    /// Whether a search has failed because no language was detected.
    bool lacksLanguage() const { return m_lacksLanguage; }
    /// No result depends on these.
    void setThreads(int threads);
    int threads() const { return m_threads; }
    void setPartSize(Offset size) { m_partSize = size; }

    /// `progress` then advances by the bytes that are read.
    void reportTo(Progress &progress) { m_report = &progress; }
    /// For one who reads from reader() itself.
    void reportPosition();
    /// That then stops the reading. count() and hasMatch() do this themselves.
    void stopWith(const Cancellation &cancellation) { m_stop = &cancellation; }

    /// These go through the input, which can be done once.
    /// The first segment is at least `firstSize` long, if the input is.
    Status forEachSegment(const Searcher &searcher, Prepare prepare, Offset firstSize = 0);
    Result<Offset> count(const Searcher &searcher, const Cancellation &cancellation);
    /// Stops at the first match.
    Result<bool> hasMatch(const Searcher &searcher, const Cancellation &cancellation);

private:
    struct Prepared;
    struct Situation;

    bool isCancelled() const { return m_stop != nullptr && m_stop->isCancelled(); }
    Status visitWithLanguage(const Searcher &searcher, Prepare prepare);
    Status readInParts(const Searcher &searcher, Prepare prepare);
    Prepared preparePart(PartReader &parts, Offset index, const Situation &situation,
                         const Searcher &searcher, Prepare prepare) const;
    Result<bool> takePart(Prepared &prepared, const Searcher &searcher, Prepare prepare);
    /// Visits what is settled of `text`, which starts as m_text does, up to `limit`.
    Status visitSettled(const Searcher &searcher, const Rope &text, Offset limit, Prepare prepare);
    Status visitUpTo(Offset end, const Rope &text, Prepare prepare);
    void moveOn(Offset end, Offset exit);

    TextReader m_reader;
    std::string m_name;
    bool m_lacksLanguage = false;
    Progress *m_report = nullptr;
    const Cancellation *m_stop = nullptr;
    Offset m_reported = 0;
    int m_threads = coreCount();
    Offset m_partSize = PartReader::defaultPartSize;
    Rope m_text;          ///< What has been read and is still needed.
    Offset m_retryAt = 0; ///< How long that must be before more of it may be settled.
    Offset m_checkMemoryAt = 0;
    Segment m_next; ///< Its base, entry and first shift are set.
};

} // namespace bodkin
