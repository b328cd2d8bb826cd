#include "encodings/detection.h"

#include "encodings/plausibility.h"
#include "text/vectorloops.h"

#include <QtEndian>

#include <uchardet.h>

#include <array>
#include <functional>
#include <memory>

namespace bodkin {
namespace {

using Type = Encoding::Type;

/// How bytes look when read as UTF-16 in one byte order.
struct Utf16Reading {
    std::size_t units = 0;
    std::size_t latin = 0; ///< Units below U+0100.
    std::size_t alphabetic =
        0; ///< Units below U+2000, where the alphabets are, and quotes and dashes.
    std::size_t spaces = 0;
    bool isText = true; ///< No control codes, and no surrogate without its partner.
};

Utf16Reading readAsUtf16(std::string_view bytes, bool bigEndian)
{
    Utf16Reading reading;
    bool wantsLow = false;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2, ++reading.units) {
        const char32_t unit = static_cast<std::uint8_t>(bytes[at + (bigEndian ? 0 : 1)]) * 256U +
                              static_cast<std::uint8_t>(bytes[at + (bigEndian ? 1 : 0)]);
        const bool isSpace = unit == ' ' || (unit >= '\t' && unit <= '\r');
        reading.latin += unit < 0x100 ? 1 : 0;
        reading.alphabetic += unit < 0x2000 || (unit >= 0x2010 && unit < 0x2020) ? 1 : 0;
        reading.spaces += isSpace ? 1 : 0;
        if ((unit < ' ' && !isSpace && unit != 0x1B) || QChar::isLowSurrogate(unit) != wantsLow)
            reading.isText = false;
        wantsLow = QChar::isHighSurrogate(unit);
    }
    return reading;
}

/// The parts of a sample that are not ASCII, with a few words round each. uchardet is slow, and
/// learns nothing from the rest.
std::string telling(std::string_view sample)
{
    constexpr std::size_t context = 64;
    constexpr std::size_t enough = 16 * KiB;
    std::string parts;
    while (parts.size() < enough) {
        const std::size_t plain = asciiLength(sample);
        if (plain == sample.size()) {
            parts += sample.substr(0, context);
            break;
        }
        if (plain > 2 * context) {
            parts.append(sample.substr(0, context)) += ' ';
            sample.remove_prefix(plain - context);
        }
        const std::string_view part = sample.substr(0, 4 * context);
        parts += part;
        sample.remove_prefix(part.size());
    }
    return parts;
}

bool isUtf32(std::string_view head, bool bigEndian)
{
    for (std::size_t at = 0; at + 4 <= head.size(); at += 4) {
        const char32_t unit =
            bigEndian ? qFromBigEndian<quint32>(&head[at]) : qFromLittleEndian<quint32>(&head[at]);
        const bool isControl = unit < ' ' && (unit < '\t' || unit > '\r') && unit != 0x1B;
        if (isControl || unit > QChar::LastValidCodePoint || QChar::isSurrogate(unit))
            return false;
    }
    return head.size() >= 8;
}

/// Lisp, Perl and TeX have `~{` too, but not followed by nothing but everyday Chinese up to `~}`.
bool isHz(std::string_view head)
{
    std::size_t everyday = 0;
    std::size_t others = 0;
    for (auto at = head.find("~{"); at != std::string_view::npos; at = head.find("~{", at)) {
        for (at += 2; at + 1 < head.size() && head.substr(at, 2) != "~}"; at += 2) {
            if (head[at] <= ' ' || head[at] > 'w' || head[at + 1] <= ' ')
                return false;
            ++(head[at] <= '#' || (head[at] >= '0' && head[at] <= 'W') ? everyday : others);
        }
    }
    return everyday >= 2 && everyday > 8 * others && head.find("~}") != std::string_view::npos &&
           asciiLength(head) == head.size();
}

/// `ESC ( B` is left out: it selects ASCII, and terminals' logs are full of it.
bool startsWithDesignation(std::string_view bytes)
{
    constexpr std::array<std::string_view, 8> sequences{"\x1B$B", "\x1B$@", "\x1B$A", "\x1B$(",
                                                        "\x1B$)", "\x1B$*", "\x1B(J", "\x1B(I"};
    return std::ranges::any_of(sequences, [&](auto one) { return bytes.starts_with(one); });
}

std::optional<Encoding> ifKnown(const QString &name)
{
    const auto encoding = Encoding::named(name);
    return encoding ? std::optional(*encoding) : std::nullopt;
}

std::optional<Encoding> askUchardet(std::string_view sample)
{
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(),
                                                                         uchardet_delete);
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    return encodingOfUchardet(QString::fromLatin1(uchardet_get_charset(detector.get())));
}

/// The start of a sample, up to where it has had `most` bytes beyond ASCII and a word has ended.
std::string_view upToForeign(std::string_view sample, std::ptrdiff_t most)
{
    std::size_t at = 0;
    for (; at < sample.size() && (most > 0 || sample[at] > ' ' || !utf8::isAscii(sample[at])); ++at)
        most -= utf8::isAscii(sample[at]) ? 0 : 1;
    return sample.substr(0, at);
}

} // namespace

std::optional<Encoding> encodingOfMark(std::string_view head)
{
    if (head.empty() || (head[0] != '\0' && utf8::isAscii(head[0])))
        return std::nullopt;
    // UTF-32LE's mark starts with UTF-16LE's.
    for (const Type type :
         {Type::Utf8, Type::Utf32Le, Type::Utf32Be, Type::Utf16Le, Type::Utf16Be}) {
        if (Encoding encoding(type); head.starts_with(encoding.mark()))
            return encoding;
    }
    return std::nullopt;
}

std::optional<Encoding> evidentUtf16(std::string_view head)
{
    if (head.size() < 6 || head.size() % 2 != 0 || head.find('\0') == std::string_view::npos)
        return std::nullopt;
    const std::array readings{readAsUtf16(head, false), readAsUtf16(head, true)};
    for (std::size_t order = 0; order < 2; ++order) {
        const Utf16Reading &reading = readings[order];
        const Utf16Reading &other = readings[1 - order];
        // Ideographs use all byte values, so they show only in not being UTF-8. That keeps out
        // ASCII with NULs for separators.
        const bool isAlphabetic =
            reading.alphabetic * 5 >= reading.units * 4 && reading.latin > other.latin;
        const bool isIdeographic = reading.spaces > 4 * other.spaces &&
                                   reading.spaces * 500 >= reading.units && !isMostlyUtf8(head);
        if (reading.isText && (isAlphabetic || isIdeographic))
            return Encoding(order == 0 ? Type::Utf16Le : Type::Utf16Be);
    }
    return std::nullopt;
}

std::optional<Encoding> otherEvidentEncoding(std::string_view head)
{
    if (isUtf32(head, false))
        return Encoding(Type::Utf32Le);
    if (isUtf32(head, true))
        return Encoding(Type::Utf32Be);
    if (head.starts_with("+/v8-")) // its byte-order mark
        return ifKnown("UTF-7");
    return isHz(head) ? ifKnown("HZ-GB-2312") : std::nullopt;
}

std::size_t plainLength(std::string_view bytes, const Summary &summary)
{
    bytes = bytes.substr(0, summary.isAscii ? bytes.size() : asciiLength(bytes));
    std::size_t at = summary.hasEscape ? bytes.find('\x1B') : bytes.size();
    while (at < bytes.size() && !startsWithDesignation(bytes.substr(at)))
        at = bytes.find('\x1B', at + 1);
    return std::min(at, bytes.size());
}

std::optional<Encoding> evidentIso2022(std::string_view sample)
{
    if (!startsWithDesignation(sample))
        return std::nullopt;
    // A few stray bytes do not make the shifts mean less; text in another encoding does.
    const auto foreign = std::ranges::count_if(sample, std::not_fn(utf8::isAscii));
    if (foreign > std::ranges::count(sample, '\x1B') / 2)
        return std::nullopt;
    const auto has = [&](std::string_view sequence) {
        return sample.find(sequence) != std::string_view::npos;
    };
    if (has("\x1B$)C"))
        return ifKnown("ISO-2022-KR");
    if (has("\x1B$)") || has("\x1B$*"))
        return ifKnown("ISO-2022-CN");
    return ifKnown(has("\x1B$(") || has("\x1B$A") || has("\x1B.") ? "ISO-2022-JP-2"
                                                                  : "ISO-2022-JP");
}

bool isMostlyUtf8(std::string_view sample)
{
    if (isValidUtf8(sample))
        return true;
    const utf8::Tally tally = utf8::tally(sample);
    return tally.multibyte >= tally.invalid;
}

bool isEvidentlyUtf8(std::string_view sample)
{
    // In the double-byte encodings a pair is valid UTF-8 by chance up to one time in five, so a
    // few words can well be mostly valid. Four to one they hardly ever are.
    const utf8::Tally tally = utf8::tally(sample);
    return tally.multibyte > 0 && tally.multibyte >= 4 * tally.invalid;
}

std::optional<Encoding> encodingOfUchardet(const QString &name)
{
    // Names that ICU spells otherwise, and encodings whose files are in practice those of a Windows
    // page with the same letters in the same places.
    constexpr auto meant = std::to_array<std::pair<const char *, const char *>>(
        {{"ISO-8859-1", "Windows-1252"},
         {"ISO-8859-8", "Windows-1255"},
         {"ISO-8859-9", "Windows-1254"},
         {"ISO-8859-11", "Windows-874"},
         {"ISO-8859-13", "Windows-1257"},
         {"ISO-8859-16", "Windows-1250"},
         {"MAC-CYRILLIC", "x-mac-cyrillic"},
         {"MAC-CENTRALEUROPE", "x-mac-centraleurroman"},
         {"TIS-620", "Windows-874"}});
    const auto *found = std::ranges::find_if(
        meant, [&](const auto &pair) { return name == QLatin1StringView(pair.first); });
    auto encoding = ifKnown(found == meant.end() ? name : QString::fromLatin1(found->second));
    return encoding && encoding->type() == Type::Legacy && encoding->keepsAscii() ? encoding
                                                                                  : std::nullopt;
}

bool hasControlsBeyondAscii(std::string_view sample)
{
    return std::ranges::any_of(
        sample, [](char c) { return (static_cast<std::uint8_t>(c) & 0xE0U) == 0x80; });
}

std::vector<Encoding> guessLegacyEncodings(std::string_view sample)
{
    // uchardet knows pairs of letters and more languages, but needs about this many bytes beyond
    // ASCII. More than that tell the ranking nothing new.
    constexpr std::ptrdiff_t enough = 512;
    const std::string parts = telling(sample);
    const auto suggested = askUchardet(parts);
    const std::string_view start = upToForeign(parts, enough);
    std::vector<Reading> readings = rankReadings(start, suggested);

    const auto own = std::ranges::find(readings, suggested, &Reading::encoding);
    if (start.size() < parts.size() && own != readings.end() && own->impossible == 0 &&
        own->cost < 1.25 * readings.front().cost)
        std::rotate(readings.begin(), own, own + 1);

    if (hasControlsBeyondAscii(sample)) {
        std::ranges::stable_partition(readings, [](const Reading &reading) {
            return !reading.encoding.name().startsWith(u"ISO-8859");
        });
    }
    const bool isBinary = !suggested && parts.find('\0') != std::string::npos;
    std::vector<Encoding> encodings;
    for (const Reading &reading : isBinary ? std::vector<Reading>() : readings)
        encodings.push_back(reading.encoding);
    return encodings;
}

} // namespace bodkin
