#pragma once

#include "base/progress.h"
#include "files/codec.h"
#include "text/rope.h"

namespace bodkin {

/// Encodes a text, which may come in several parts, and hands the bytes on.
class TextWriter {
    Q_DECLARE_TR_FUNCTIONS(TextWriter)

public:
    using Sink = FunctionRef<Status(std::string_view)>;

    /// The format may change between parts only from plain ASCII to what it turns out to be.
    /// An Unencodable error names the character and its line, and has its offset as its position.
    Status write(const Rope &part, const Format &format, Sink sink, Progress &progress);
    /// What write() would say of the characters in `part`, without writing any.
    Status check(const Rope &part, const Format &format) const;

private:
    Error unencodable(const Rope &part, Offset offset, const Encoding &encoding) const;

    bool m_hasStarted = false;
    Summary m_written;
    std::unique_ptr<Codec> m_codec;
    std::string m_scratch;
    std::string m_encoded;
};

} // namespace bodkin
