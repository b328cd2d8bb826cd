#include "text/utf8.h"

#include "text/vectorloops.h"

#include <QList>

#include <array>
#include <bit>

namespace bodkin::utf8 {
namespace {

/// The length that a lead byte announces; 1 for any other byte.
std::size_t announcedLength(char byte)
{
    const auto lead = static_cast<std::uint8_t>(byte);
    return lead >= 0xC2 && lead <= 0xF4 ? std::countl_one(lead) : 1;
}

} // namespace

Unit decodeMultibyte(std::string_view text, std::size_t at)
{
    const auto lead = static_cast<std::uint8_t>(text[at]);
    const Unit invalid{invalidBase + lead, 1};
    const std::size_t length = announcedLength(text[at]);
    if (length == 1 || length > text.size() - at)
        return invalid;

    char32_t code = lead & (0x7FU >> length);
    for (std::size_t i = 1; i < length; ++i) {
        if (!isContinuation(text[at + i]))
            return invalid;
        code = code << 6U | (static_cast<std::uint8_t>(text[at + i]) & 0x3FU);
    }
    constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
    const Unit unit{code, length};
    if (code < smallest[length] || code > 0x10FFFF || (QChar::isSurrogate(code) && unit.isValid()))
        return invalid;
    return unit;
}

std::size_t unitStart(std::string_view text, std::size_t at)
{
    if (at >= text.size() || !isContinuation(text[at]))
        return at;
    for (std::size_t back = 1; back <= 3 && back <= at; ++back) {
        if (!isContinuation(text[at - back]))
            return decode(text, at - back).length > back ? at - back : at;
    }
    return at;
}

std::size_t nextBoundary(std::string_view text, std::size_t at)
{
    const std::size_t start = unitStart(text, at);
    return start == at ? at : start + decode(text, start).length;
}

void append(std::string &text, char32_t code)
{
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    unsigned trailing = code < 0x800 ? 1 : 2;
    trailing += code >= 0x10000 ? 1 : 0;
    text += static_cast<char>(0xFF80U >> trailing | code >> (6 * trailing));
    while (trailing-- > 0)
        text += static_cast<char>(0x80U | (code >> (6 * trailing) & 0x3FU));
}

std::size_t completeLength(std::string_view text)
{
    for (std::size_t back = 1; back <= 3 && back <= text.size(); ++back) {
        const char byte = text[text.size() - back];
        if (!isContinuation(byte))
            return announcedLength(byte) > back ? text.size() - back : text.size();
    }
    return text.size();
}

Tally tally(std::string_view text)
{
    Tally result;
    for (std::size_t at = asciiLength(text); at < text.size();) {
        const Unit unit = decode(text, at);
        if (unit.isValid())
            ++result.multibyte;
        else
            result.invalid += static_cast<std::int64_t>(unit.length);
        at += unit.length;
        at += asciiLength(text.substr(at));
    }
    return result;
}

QString toQString(std::string_view text)
{
    QString result;
    result.reserve(static_cast<qsizetype>(text.size()));
    for (std::size_t at = 0; at < text.size();) {
        if (const std::size_t run = asciiLength(text.substr(at)); run > 0) {
            result += QLatin1StringView(&text[at], static_cast<qsizetype>(run));
            at += run;
            continue;
        }
        const Unit unit = decode(text, at);
        result +=
            QChar::fromUcs4(unit.isValid() ? unit.code : char32_t{QChar::ReplacementCharacter});
        at += unit.length;
    }
    return result;
}

qsizetype utf16Length(std::string_view text)
{
    qsizetype length = 0;
    for (std::size_t at = 0; at < text.size();) {
        const Unit unit = decode(text, at);
        length += unit.length == 4 ? 2 : 1;
        at += unit.length;
    }
    return length;
}

std::size_t offsetOfUtf16(std::string_view text, qsizetype position)
{
    std::size_t at = 0;
    while (position > 0 && at < text.size()) {
        const Unit unit = decode(text, at);
        position -= unit.length == 4 ? 2 : 1;
        at += unit.length;
    }
    return at;
}

std::string fromQString(QStringView text)
{
    if (text.isValidUtf16())
        return text.toUtf8().toStdString();
    std::string result;
    for (const char32_t code : text.toUcs4())
        append(result, code);
    return result;
}

} // namespace bodkin::utf8
