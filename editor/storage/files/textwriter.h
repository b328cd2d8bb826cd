#pragma once

#include "base/progress.h"
#include "encodings/codec.h"
#include "text/rope.h"

namespace bodkin {

/// Encodes a text, which may come in several parts, and hands the bytes on.
class TextWriter {
    Q_DECLARE_TR_FUNCTIONS(TextWriter)

public:
    using Sink = FunctionRef<Status(std::string_view)>;

    enum class Part : std::uint8_t { NotLast, Last };

    /// The format may change between parts only from plain ASCII to what it turns out to be.
    /// An Unencodable error names the character and its line, and has its offset as its position.
    Status write(const Rope &part, const Format &format, Sink sink, Progress &progress,
                 Part place = Part::Last);
    /// What write() would say of `part`, without writing it. It must be given every part.
    Status check(const Rope &part, const Format &format, Part place);

private:
    Status encode(const Rope &part, Range range, const Format &format, bool isLast);
    Error unencodable(const Rope &part, Offset offset, const Encoding &encoding,
                      bool isMisread) const;

    bool m_hasStarted = false;
    Summary m_written;
    std::unique_ptr<Codec> m_codec;
    std::unique_ptr<TextWriter> m_trial;
    std::string m_scratch;
    std::string m_encoded;
};

} // namespace bodkin
