#pragma once

#include "files/textreader.h"

namespace bodkin {

/// Reads and decodes any part of a file on its own, into buffers that are used again and so stay in
/// the core's cache. Each thread has one.
class PartReader {
public:
    /// With its decoding, a part fits an L2 cache of 1 MiB. Smaller ones only add system calls.
    static constexpr Offset defaultPartSize = 256 * KiB;
    /// How many bytes of the file on either side come with a part. Most lines are shorter.
    static constexpr Offset margin = 6 * KiB;

    /// The three ropes are neighbours in memory.
    struct Part {
        Rope before;
        Rope own; ///< Those of consecutive parts meet, and between characters.
        Rope after;
        Offset end = 0; ///< Where `own` ends in the file.
        bool isLast = false;
        Offset invalidBytes = 0; ///< In `own`.
        bool isValid = false;    ///< Whether all three are valid UTF-8.
        /// While the encoding is open: where in the file the first byte is that bears on it.
        std::optional<Offset> evidence;
    };

    /// Whether the reader's text can be decoded from any place.
    static bool suits(const TextReader &reader);

    /// For the rest of what `reader` would read, in the encoding that it has now.
    PartReader(const TextReader &reader, Offset partSize);

    Offset partCount() const { return (m_rest.size() + m_partSize - 1) / m_partSize; }
    /// `isSettled` says that the evidence is not needed.
    Result<Part> read(Offset index, bool isSettled);

private:
    std::shared_ptr<char> vacantBuffer();
    std::size_t boundaryNear(std::string_view bytes, std::size_t at) const;

    const File &m_file;
    Encoding::Type m_type;
    Offset m_textStart;
    Range m_rest;
    Offset m_partSize;
    Offset m_margin;
    std::unique_ptr<Codec> m_codec; ///< Null for UTF-8.
    std::vector<char> m_undecoded;
    std::vector<std::shared_ptr<char>> m_buffers;
};

} // namespace bodkin
