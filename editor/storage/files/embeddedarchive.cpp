#include "files/embeddedarchive.h"

#include <QtEndian>

#include <zlib.h>

#include <algorithm>

namespace bodkin {
namespace {

using namespace std::string_view_literals;
using enum Compression;

constexpr auto nowhere = std::string_view::npos;
/// As far as 7-Zip and RAR themselves look for the end of a self-extracting program.
constexpr Offset longestProgram = 4 * MiB;
/// Of the record that ends a zip. A comment of up to 64 KiB may follow it.
constexpr Offset zipEndSize = 22;

Offset sizeOf(const StoredBytes &bytes)
{
    return std::max<Offset>(bytes.file != nullptr ? bytes.extent.size() : 0,
                            std::ssize(bytes.head));
}

/// As much of the range as there is.
std::string_view partOf(const StoredBytes &bytes, Range range, std::string &scratch)
{
    range = range.clampedTo({0, sizeOf(bytes)});
    const auto size = static_cast<std::size_t>(range.size());
    if (range.end <= std::ssize(bytes.head))
        return bytes.head.substr(static_cast<std::size_t>(range.begin), size);
    scratch.resize(size);
    const Offset count = bytes.file->read(scratch, bytes.extent.begin + range.begin);
    return {scratch.data(), static_cast<std::size_t>(std::max<Offset>(count, 0))};
}

/// A zip is read from its end: a record there says how long the directory before it is.
bool endsInZip(const StoredBytes &bytes, Scrutiny scrutiny)
{
    const Offset size = sizeOf(bytes);
    const Offset from =
        std::max<Offset>(size - (scrutiny == Scrutiny::Quick ? KiB : zipEndSize + 64 * KiB), 0);
    std::string scratch;
    const std::string_view tail = partOf(bytes, {from, size}, scratch);
    const auto holds = [&](Offset at, std::string_view mark) {
        std::string own;
        return at >= 0 && partOf(bytes, {at, at + std::ssize(mark)}, own) == mark;
    };
    // The mark is sought by its second half, which no text has.
    for (auto at = tail.find("\5\6", 2); at != nowhere; at = tail.find("\5\6", at + 1)) {
        const std::string_view record = tail.substr(at - 2);
        if (std::ssize(record) < zipEndSize || !record.starts_with("PK"))
            continue;
        // With more after it, this may be a member of a tar, which is still worth searching.
        const Offset commentSize = qFromLittleEndian<quint16>(&record[20]);
        if (scrutiny == Scrutiny::Quick && std::ssize(record) > zipEndSize + commentSize + 2)
            continue;
        constexpr Offset zip64LocatorSize = 20;
        const Offset start = from + static_cast<Offset>(at - 2);
        if (holds(start - qFromLittleEndian<quint32>(&record[12]), "PK\1\2") ||
            holds(start - zip64LocatorSize, "PK\6\7"))
            return true;
    }
    return false;
}

/// A script finds its payload by counting lines, so that starts one. Each format has a NUL early
/// on, and the script has none.
Compression payloadOfScript(std::string_view front)
{
    const std::size_t nul = front.find('\0');
    const std::string_view script = front.substr(0, nul == nowhere ? 0 : nul);
    for (auto end = script.find('\n'); end != nowhere; end = script.find('\n', end + 1)) {
        if (const Compression found = compressionOf(front.substr(end + 1)); found != None)
            return found;
    }
    return None;
}

/// Whether some bytes have a CRC-32 whose low bytes are `stored`.
bool isChecksumOf(std::string_view stored, std::string_view bytes)
{
    const auto sum = qToLittleEndian(static_cast<quint32>(
        crc32_z(0, reinterpret_cast<const Bytef *>(bytes.data()), bytes.size())));
    return std::string_view(reinterpret_cast<const char *>(&sum), sizeof sum).starts_with(stored);
}

/// Any program that reads these formats has their marks, so the first header's checksum decides.
Compression payloadOfProgram(std::string_view front)
{
    constexpr std::size_t headerSize = 32;
    const auto has = [&](std::string_view mark, auto isSound) {
        for (auto at = front.find(mark); at != nowhere && at + headerSize <= front.size();
             at = front.find(mark, at + 1)) {
            if (isSound(front.substr(at + mark.size())))
                return true;
        }
        return false;
    };
    const auto is7z = [](std::string_view rest) {
        return isChecksumOf(rest.substr(2, 4), rest.substr(6, 20));
    };
    const auto isRar4 = [](std::string_view rest) {
        const std::size_t size = qFromLittleEndian<quint16>(&rest[5]);
        return size > 2 && isChecksumOf(rest.substr(0, 2), rest.substr(2, size - 2));
    };
    const auto isRar5 = [](std::string_view rest) {
        const std::size_t size = static_cast<std::uint8_t>(rest[4]);
        return isChecksumOf(rest.substr(0, 4), rest.substr(4, size + 1));
    };
    if (has("7z\xBC\xAF\x27\x1C", is7z))
        return SevenZip;
    return has("Rar!\x1A\x07\0"sv, isRar4) || has("Rar!\x1A\x07\1\0"sv, isRar5) ? Rar : None;
}

} // namespace

Compression embeddedArchiveIn(const StoredBytes &bytes, Scrutiny scrutiny)
{
    if (endsInZip(bytes, scrutiny))
        return Zip;
    const bool isScript = bytes.head.starts_with("#!");
    if (scrutiny == Scrutiny::Quick)
        return isScript && bytes.hasEarlyNul ? payloadOfScript(bytes.head) : None;
    if (!isScript && !bytes.hasEarlyNul)
        return None;
    std::string scratch;
    const std::string_view front = partOf(bytes, {0, longestProgram}, scratch);
    const Compression found = payloadOfScript(front);
    return found != None ? found : payloadOfProgram(front);
}

} // namespace bodkin
