#pragma once

#include "files/textreader.h"
#include "search/scanner.h"

namespace bodkin {

/// A file or standard input, searched a segment at a time so that its size does not matter.
/// A matcher that needs the whole text gets it as one segment.
class TextStream {
public:
    /// How much text a segment has before its shifts and after its matches, where there is any.
    static constexpr Offset context = 4 * KiB;

    struct Segment {
        Subject subject;
        Range shifts; ///< Those of consecutive segments meet.
        Offset entry = 0;
        Offset base = 0; ///< Where the subject's text starts in the input's.
    };

    /// Returns the end of the last match, or the entry.
    using Visit = FunctionRef<Result<Offset>(const Segment &)>;

    /// "-" is standard input.
    static Result<TextStream> open(const std::string &name,
                                   const std::optional<Encoding> &encoding);

    TextReader &reader() { return m_reader; }
    /// The first segment is at least `firstSize` long, if the input is.
    Status forEachSegment(const Searcher &searcher, Visit visit, Offset firstSize = 0);

private:
    explicit TextStream(TextReader reader) : m_reader(std::move(reader)) {}

    TextReader m_reader;
};

} // namespace bodkin
