// Knowing a compressed file by its first bytes.
#pragma once

#include <cstdint>
#include <string_view>

namespace bodkin {

/// Those up to Lzma can be unpacked.
enum class Compression : std::uint8_t {
    None,
    Gzip,
    Xz,
    Zstd,
    Bzip2,
    Lzma,
    Lz4,
    Zip,
    SevenZip,
    Rar,
    Lzip,
    Lzop,
    Compress,
};

/// How many bytes compressionOf() needs.
constexpr std::size_t magicSize = 14;
Compression compressionOf(std::string_view head);
/// Whether some bytes, too few for that, start as the format does.
bool isCutStartOf(Compression compression, std::string_view bytes);
const char *nameOf(Compression compression);

inline bool canUnpack(Compression compression)
{
    return compression != Compression::None && compression <= Compression::Lzma;
}

} // namespace bodkin
