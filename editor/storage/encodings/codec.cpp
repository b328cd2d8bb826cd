#include "encodings/codec.h"

#include "encodings/legacycodec.h"
#include "encodings/statefulcodec.h"
#include "text/vectorloops.h"

#include <QtEndian>

#include <array>
#include <cstring>

namespace bodkin {
namespace {

class Utf8Codec final : public CharacterCodec {
public:
    Utf8Codec() : CharacterCodec(Encoding()) {}

private:
    Decoded decodeOne(std::string_view bytes) override
    {
        const utf8::Unit unit = utf8::decode(bytes, 0);
        const bool isCut = utf8::completeLength(bytes) == 0;
        return {unit.code, static_cast<std::uint8_t>(isCut ? 0 : unit.length), unit.isValid()};
    }

    bool encodeOne(char32_t code, std::string &out) override
    {
        utf8::append(out, code);
        return true;
    }
};

/// Long enough for two vectors of units, and short enough that most blocks of a Western text are
/// ASCII.
constexpr std::size_t blockLength = 32;

/// Whether each unit is a character of the Basic Multilingual Plane.
bool isBasic(const auto &units)
{
    unsigned others = 0;
    for (const std::uint32_t unit : units)
        others |= (unit >> 16U) | static_cast<unsigned>((unit & 0xF800U) == 0xD800);
    return others == 0;
}

/// Writes characters below U+0800 as UTF-8.
char *putShort(const auto &units, char *out)
{
    std::array<std::uint16_t, blockLength> words{};
    std::array<std::uint16_t, blockLength> lengths{};
    for (std::size_t i = 0; i < blockLength; ++i) {
        const auto unit = static_cast<std::uint16_t>(units[i]);
        const auto pair = static_cast<std::uint16_t>(0x80C0U | unit >> 6U | (unit & 0x3FU) << 8U);
        words[i] = unit < 0x80 ? unit : pair;
        lengths[i] = unit < 0x80 ? 1 : 2;
    }
    for (std::size_t i = 0; i < blockLength; out += lengths[i++])
        qToLittleEndian(words[i], out);
    return out;
}

/// The same for any of the Basic Multilingual Plane.
char *putBasic(const auto &units, char *out)
{
    std::array<std::uint32_t, blockLength> words{};
    std::array<std::uint32_t, blockLength> lengths{};
    for (std::size_t i = 0; i < blockLength; ++i) {
        const std::uint32_t unit = units[i];
        const std::uint32_t pair = 0x80C0U | unit >> 6U | (unit & 0x3FU) << 8U;
        const std::uint32_t triple =
            0x8080E0U | unit >> 12U | (unit & 0xFC0U) << 2U | (unit & 0x3FU) << 16U;
        const std::uint32_t multibyte = unit < 0x800 ? pair : triple;
        words[i] = unit < 0x80 ? unit : multibyte;
        lengths[i] =
            1U + static_cast<unsigned>(unit >= 0x80) + static_cast<unsigned>(unit >= 0x800);
    }
    for (std::size_t i = 0; i < blockLength; out += lengths[i++])
        qToLittleEndian(words[i], out);
    return out;
}

/// UTF-16 or UTF-32.
template <std::uint8_t Width, bool BigEndian>
class WideCodec final : public CharacterCodec {
public:
    explicit WideCodec(const Encoding &encoding) : CharacterCodec(encoding) {}

private:
    static unsigned shiftOf(unsigned byte) { return 8 * (BigEndian ? Width - 1 - byte : byte); }

    static char32_t unitAt(std::string_view bytes, std::size_t at)
    {
        char32_t unit = 0;
        for (unsigned i = 0; i < Width; ++i)
            unit |= char32_t{static_cast<std::uint8_t>(bytes[at + i])} << shiftOf(i);
        return unit;
    }

    static void putUnit(char32_t unit, std::string &out)
    {
        for (unsigned i = 0; i < Width; ++i)
            out += static_cast<char>(unit >> shiftOf(i));
    }

    /// In blocks without a branch for each unit, so that the compiler makes vector code of them.
    std::size_t decodeRun(std::string_view bytes, char *&out) override
    {
        using Unit = std::conditional_t<Width == 2, std::uint16_t, std::uint32_t>;
        std::array<Unit, blockLength> units{};
        char *next = out;
        std::size_t at = 0;
        for (; at + sizeof units <= bytes.size(); at += sizeof units) {
            Unit allBits = 0;
            for (std::size_t i = 0; i < blockLength; ++i) {
                const char *unit = &bytes[at + i * Width];
                units[i] = BigEndian ? qFromBigEndian<Unit>(unit) : qFromLittleEndian<Unit>(unit);
                allBits |= units[i];
            }
            if (allBits < 0x80) {
                next = std::copy(units.begin(), units.end(), next);
            } else if (allBits < 0x800) {
                next = putShort(units, next);
            } else if (isBasic(units)) {
                next = putBasic(units, next);
            } else {
                break;
            }
        }
        out = next;
        return at;
    }

    Decoded decodeOne(std::string_view bytes) override
    {
        if (bytes.size() < Width)
            return {};
        const char32_t unit = unitAt(bytes, 0);
        if (Width == 2 && QChar::isHighSurrogate(unit)) {
            if (bytes.size() < 4)
                return {};
            if (const char32_t low = unitAt(bytes, 2); QChar::isLowSurrogate(low))
                return {
                    QChar::surrogateToUcs4(static_cast<char16_t>(unit), static_cast<char16_t>(low)),
                    4, true};
        }
        return {unit, Width, unit <= QChar::LastValidCodePoint && !QChar::isSurrogate(unit)};
    }

    bool encodeOne(char32_t code, std::string &out) override
    {
        if (Width == 2 && QChar::requiresSurrogates(code)) {
            putUnit(QChar::highSurrogate(code), out);
            putUnit(QChar::lowSurrogate(code), out);
        } else {
            putUnit(code, out);
        }
        return true;
    }
};

} // namespace

std::unique_ptr<Codec> Codec::create(const Encoding &encoding)
{
    switch (encoding.type()) {
    case Encoding::Type::Utf8:
        return std::make_unique<Utf8Codec>();
    case Encoding::Type::Utf16Le:
        return std::make_unique<WideCodec<2, false>>(encoding);
    case Encoding::Type::Utf16Be:
        return std::make_unique<WideCodec<2, true>>(encoding);
    case Encoding::Type::Utf32Le:
        return std::make_unique<WideCodec<4, false>>(encoding);
    case Encoding::Type::Utf32Be:
        return std::make_unique<WideCodec<4, true>>(encoding);
    case Encoding::Type::Stateful:
        return std::make_unique<StatefulCodec>(encoding);
    case Encoding::Type::Legacy:
        break;
    }
    if (encoding.isSingleByte())
        return std::make_unique<CodePageCodec>(encoding);
    return std::make_unique<LegacyCodec>(encoding);
}

std::string Codec::decoded(std::string_view bytes)
{
    std::string text(roomFor(bytes.size()), '\0');
    char *end = text.data();
    decode(bytes, true, end);
    text.resize(static_cast<std::size_t>(end - text.data()));
    return text;
}

void Codec::put(char32_t code, char *&out)
{
    if (code < 0x80) {
        *out++ = static_cast<char>(code);
        return;
    }
    unsigned following = code < 0x800 ? 1 : 2 + static_cast<unsigned>(code >= 0x10000);
    *out++ = static_cast<char>(0xFF80U >> following | code >> (6 * following));
    while (following-- > 0)
        *out++ = static_cast<char>(0x80U | (code >> (6 * following) & 0x3FU));
}

void Codec::escape(std::string_view bytes, char *&out)
{
    for (const char byte : bytes)
        put(utf8::invalidBase + static_cast<std::uint8_t>(byte), out);
    m_escaped += std::ssize(bytes);
}

std::size_t CharacterCodec::decodeRun(std::string_view bytes, char *&out)
{
    const std::size_t run = m_keepsAscii ? asciiLength(bytes) : 0;
    out = std::copy_n(bytes.data(), run, out);
    return run;
}

std::size_t CharacterCodec::decode(std::string_view bytes, bool isLast, char *&out)
{
    std::string_view rest = bytes;
    while (!rest.empty()) {
        rest.remove_prefix(decodeRun(rest, out));
        // What ended the run lies within a block, and is not worth another try before its end.
        for (std::size_t i = 0; i < blockLength && !rest.empty(); ++i) {
            const Decoded one = m_keepsAscii && utf8::isAscii(rest[0])
                                    ? Decoded{static_cast<char32_t>(rest[0]), 1, true}
                                    : decodeOne(rest);
            if (one.length == 0 && !isLast)
                return bytes.size() - rest.size();
            const std::size_t length = one.length > 0 ? one.length : rest.size();
            if (one.length > 0 && one.isValid)
                put(one.code, out);
            else
                escape(rest.substr(0, length), out);
            rest.remove_prefix(length);
        }
    }
    return bytes.size();
}

Codec::Encoded CharacterCodec::encode(std::string_view text, Escapes escapes, bool isLast,
                                      std::string &out)
{
    std::size_t lastStray = 0;
    for (std::size_t at = 0; at < text.size();) {
        if (m_keepsAscii && utf8::isAscii(text[at]) && m_unsure.empty()) {
            const std::size_t run = asciiLength(text.substr(at));
            out += text.substr(at, run);
            at += run;
            continue;
        }
        const std::size_t before = out.size();
        const utf8::Unit unit = utf8::decode(text, at);
        if (m_keepsAscii && unit.code < 0x80) {
            out += text[at];
        } else if (unit.isValid()) {
            if (!encodeOne(unit.code, out))
                return {at};
        } else if (unit.length == 1 ? m_isUtf8 : escapes == Escapes::Write) {
            out += static_cast<char>(unit.invalidByte());
            lastStray = at;
        } else {
            return {at};
        }
        // In UTF-8 no byte can take a character's first for its own.
        if (!m_isUtf8 && (!unit.isValid() || !m_unsure.empty()) &&
            !readsAsMeant(std::string_view(out).substr(before), !unit.isValid()))
            return {.length = lastStray, .isMisread = true};
        at += unit.length;
    }
    if (isLast && std::find(m_isStray.begin(), m_isStray.end(), false) != m_isStray.end())
        return {.length = lastStray, .isMisread = true};
    return {text.size()};
}

/// Reads on as a reader of the file will, which must not take stray bytes and others together.
bool CharacterCodec::readsAsMeant(std::string_view bytes, bool areStray)
{
    m_unsure += bytes;
    m_isStray.resize(m_unsure.size(), areStray);
    while (!m_unsure.empty()) {
        const std::uint8_t length = decodeOne(m_unsure).length;
        if (length == 0)
            break;
        const auto end = m_isStray.begin() + length;
        if (std::find(m_isStray.begin(), end, !m_isStray.front()) != end)
            return false;
        m_unsure.erase(0, length);
        m_isStray.erase(m_isStray.begin(), end);
    }
    return true;
}

} // namespace bodkin
