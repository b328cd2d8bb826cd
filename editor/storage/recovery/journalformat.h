// The recovery file, version 1. docs/files.md describes the format.
#pragma once

#include "encodings/encoding.h"
#include "files/file.h"
#include "text/rope.h"

namespace bodkin::journal {

/// No real text is longer, but a damaged record could double one again and again.
constexpr Offset longestText = Offset{1} << 44U;

/// Identifies a text.
struct Fingerprint {
    Offset size = 0;
    std::uint64_t hash = 0;

    static Fingerprint of(const Rope &text);
    bool operator==(const Fingerprint &) const = default;
};

struct Header {
    Path path; ///< Empty for an untitled document.
    Format format;
    /// The file's text as the edits found it. Nothing if that is not known.
    std::optional<Fingerprint> base;
    bool needsBase = false; ///< Whether the records refer to that text.
    /// What the name of the encoding means to ICU. Release 1.0 read the file so.
    std::optional<Encoding> encodingByIcu;
};

/// A record is a list of these, which in order make up one version of the text.
struct Piece {
    enum class Source : char { Base = 'B', Previous = 'P', Literal = 'L' };

    Source source = Source::Literal;
    Range range; ///< For a Literal, in the version being described.
};

/// These return errno, or 0.
int writeHeader(const File &file, const Header &header);
int writeRecord(const File &file, std::span<const Piece> pieces, const Rope &text);

/// Reads a recovery file, which may be torn, damaged or something else altogether.
class Reader {
    Q_DECLARE_TR_FUNCTIONS(Reader)

public:
    explicit Reader(Slice bytes) : m_bytes(std::move(bytes)) {}

    Result<Header> readHeader();
    /// After readHeader(): the last version that is whole, or nothing if none is.
    std::optional<Rope> replay(const Rope &base);

private:
    std::optional<Slice> nextFrame();

    Slice m_bytes;
    std::size_t m_position = 0;
};

} // namespace bodkin::journal
