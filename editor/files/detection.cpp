#include "files/detection.h"

#include "text/vectorloops.h"

#include <uchardet.h>

#include <array>
#include <functional>
#include <memory>

namespace bodkin {
namespace {

using Type = Encoding::Type;

/// How bytes look when read as UTF-16 in one byte order.
struct Reading {
    std::size_t units = 0;
    std::size_t latin = 0; ///< Units below U+0100.
    std::size_t alphabetic =
        0; ///< Units below U+2000, where the alphabets are, and quotes and dashes.
    std::size_t spaces = 0;
    bool isText = true; ///< No control codes, and no surrogate without its partner.
};

Reading readAsUtf16(std::string_view bytes, bool bigEndian)
{
    Reading reading;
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
        if (plain == sample.size())
            return parts.append(sample.substr(0, context));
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

} // namespace

std::optional<Encoding> encodingOfMark(std::string_view head)
{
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
        const Reading &reading = readings[order];
        const Reading &other = readings[1 - order];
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

bool isMostlyUtf8(std::string_view sample)
{
    if (isValidUtf8(sample))
        return true;
    const utf8::Tally tally = utf8::tally(sample);
    return tally.multibyte >= tally.invalid;
}

std::optional<Encoding> guessLegacyEncoding(std::string_view sample)
{
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(),
                                                                         uchardet_delete);
    const std::string parts = telling(sample);
    uchardet_handle_data(detector.get(), parts.data(), parts.size());
    uchardet_data_end(detector.get());
    QString name = QString::fromLatin1(uchardet_get_charset(detector.get()));

    // From a handful of bytes uchardet picks almost at random, and a rare encoding is then the
    // least likely to be right.
    if ((name.startsWith(u"MAC-") || name.startsWith(u"IBM")) &&
        std::count_if(parts.begin(), parts.end(), std::not_fn(utf8::isAscii)) < 8)
        name = "Windows-1252";

    // Names that ICU spells otherwise, and encodings whose files are in practice a superset's.
    constexpr std::array<std::pair<const char *, const char *>, 6> meant{
        {{"ISO-8859-1", "Windows-1252"},
         {"MAC-CYRILLIC", "x-mac-cyrillic"},
         {"MAC-CENTRALEUROPE", "x-mac-centraleurroman"},
         {"UHC", "Windows-949"},
         {"TIS-620", "Windows-874"},
         {"ISO-8859-11", "Windows-874"}}};
    for (const auto &[said, better] : meant) {
        if (name == QLatin1StringView(said))
            name = QString::fromLatin1(better);
    }
    const auto encoding = Encoding::named(name);
    if (encoding && encoding->type() == Type::Legacy && encoding->keepsAscii())
        return *encoding;
    // With no answer, the commonest code page is still better than none, if it has these bytes.
    constexpr std::string_view notInWindows1252("\0\x81\x8D\x8F\x90\x9D", 6);
    if (parts.find_first_of(notInWindows1252) == std::string::npos)
        return *Encoding::named("Windows-1252");
    return std::nullopt;
}

} // namespace bodkin
