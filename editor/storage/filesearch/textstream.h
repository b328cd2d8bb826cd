#pragma once

#include "files/partreader.h"
#include "filesearch/segmenter.h"

namespace bodkin {

/// A file or standard input, searched a segment at a time so that its size does not matter.
/// A search that needs the whole text, or its language, gets it as one segment.
class TextStream {
public:
    static constexpr Offset context = Segmenter::context;
    using Segment = Segmenter::Segment;
    using Visit = Segmenter::Visit;
    using Prepare = Segmenter::Prepare;

    /// "-" is standard input.
    static Result<TextStream> open(const std::string &name,
                                   const std::optional<Encoding> &encoding);
    /// The name bears on the language.
    explicit TextStream(TextReader reader, std::string name = {})
        : m_reader(std::move(reader)), m_name(std::move(name))
    {
    }

    TextReader &reader() { return m_reader; }
    /// As it was at the last read.
    Segmenter::Flow flow() const;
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
    Status readInParts(Segmenter &segments, Prepare prepare);
    Prepared preparePart(PartReader &parts, Offset index, const Situation &situation,
                         const Searcher &searcher, Prepare prepare) const;
    Result<bool> takePart(Prepared &prepared, Segmenter &segments, Prepare prepare);

    TextReader m_reader;
    std::string m_name;
    bool m_lacksLanguage = false;
    Progress *m_report = nullptr;
    const Cancellation *m_stop = nullptr;
    Offset m_reported = 0;
    int m_threads = coreCount();
    Offset m_partSize = PartReader::defaultPartSize;
};

} // namespace bodkin
