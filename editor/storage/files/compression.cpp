#include "files/compression.h"

#include <QtEndian>

#include <algorithm>
#include <array>
#include <bit>

namespace bodkin {
namespace {

using namespace std::string_view_literals;
using enum Compression;

constexpr auto magics = std::to_array<std::pair<std::string_view, Compression>>({
    {"\x1F\x8B\x08", Gzip},
    {"\xFD\x37zXZ\0"sv, Xz},
    {"\x28\xB5\x2F\xFD", Zstd},
    {"\x04\x22\x4D\x18", Lz4},
    {"\x02\x21\x4C\x18", Lz4},
    {"PK\3\4", Zip},
    {"PK\5\6", Zip},
    {"PK\7\x08", Zip},
    {"7z\xBC\xAF\x27\x1C", SevenZip},
    {"Rar!\x1A\x07", Rar},
    {"LZIP\1", Lzip},
    {"\x89LZO\0"sv, Lzop},
    {"\x1F\x9D", Compress},
});

bool isSkippableFrame(std::string_view head)
{
    return head.size() >= 4 && (qFromLittleEndian<quint32>(head.data()) & ~0xFU) == 0x184D2A50;
}

/// A text may start with "BZh9", but not go on with the mark of a block or of the end.
bool isBzip2(std::string_view head)
{
    return head.size() >= 10 && head.starts_with("BZh") && head[3] >= '1' && head[3] <= '9' &&
           (head.substr(4, 6) == "1AY&SY" || head.substr(4, 6) == "\x17\x72\x45\x38\x50\x90");
}

/// The format has no mark, only a header: the coder's settings, the size of the dictionary, and
/// that of the text or -1. The data starts with a NUL.
bool isLzma(std::string_view head)
{
    if (head.size() < magicSize || head[13] != '\0')
        return false;
    constexpr unsigned usualSettings = 0x5D;
    constexpr unsigned settingsCount = 9 * 5 * 5;
    const auto settings = static_cast<std::uint8_t>(head[0]);
    const auto dictionary = qFromLittleEndian<quint32>(&head[1]);
    const auto size = qFromLittleEndian<qint64>(&head[5]);
    if (dictionary < 4096)
        return false;
    if (size == -1)
        return settings < settingsCount &&
               (settings == usualSettings || std::popcount(dictionary) <= 2);
    return settings == usualSettings && dictionary % 4096 == 0 && size > 0 &&
           size < qint64{1} << 38;
}

} // namespace

Compression compressionOf(std::string_view head)
{
    const auto *known = std::ranges::find_if(
        magics, [&](const auto &magic) { return head.starts_with(magic.first); });
    if (known != magics.end())
        return known->second;
    if (isSkippableFrame(head))
        return Zstd;
    if (isBzip2(head))
        return Bzip2;
    return isLzma(head) ? Lzma : None;
}

bool isCutStartOf(Compression compression, std::string_view bytes)
{
    // How the formats usually start that take more than a comparison to tell.
    constexpr auto usual = std::to_array<std::pair<std::string_view, Compression>>(
        {{"BZh", Bzip2}, {"\x5D\0\0"sv, Lzma}, {"\x50\x2A\x4D\x18", Zstd}});
    const auto agrees = [&](const auto &start) {
        return start.second == compression &&
               (start.first.starts_with(bytes) || bytes.starts_with(start.first));
    };
    return !bytes.empty() && bytes.size() < magicSize &&
           (std::ranges::any_of(magics, agrees) || std::ranges::any_of(usual, agrees));
}

const char *nameOf(Compression compression)
{
    return std::array{"",    "gzip", "xz",  "zstd", "bzip2", "lzma",    "lz4",
                      "zip", "7z",   "rar", "lzip", "lzop",  "compress"}
        .at(static_cast<std::size_t>(compression));
}

} // namespace bodkin
