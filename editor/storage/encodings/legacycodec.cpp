#include "encodings/legacycodec.h"

#include <QtEndian>

#include <iconv.h>

#include <cerrno>
#include <cstring>
#include <optional>

namespace bodkin {
namespace {

using CodePage = std::array<CharacterCodec::Decoded, 256>;

std::optional<CodePage> codePageFromCLibrary(const QByteArray &name)
{
    iconv_t converter = iconv_open("UTF-32LE", name.constData());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;
    CodePage page;
    bool isSingleByte = true;
    for (std::size_t value = 0; value < page.size(); ++value) {
        char byte = static_cast<char>(value);
        std::array<char, 4> unit{};
        char *in = &byte;
        char *out = unit.data();
        std::size_t inLeft = 1;
        std::size_t outLeft = unit.size();
        const bool isValid = iconv(converter, &in, &inLeft, &out, &outLeft) == 0;
        isSingleByte = isSingleByte && (isValid ? outLeft == 0 : errno == EILSEQ);
        page.at(value) = {qFromLittleEndian<quint32>(unit.data()), 1, isValid};
    }
    iconv_close(converter);
    return isSingleByte ? std::optional(page) : std::nullopt;
}

CodePage codePageOf(const Encoding &encoding)
{
    if (!encoding.isFromIcu())
        return codePageFromCLibrary(encoding.name().toUtf8()).value_or(CodePage());
    CodePage page;
    LegacyCodec codec(encoding);
    for (std::size_t value = 0; value < page.size(); ++value)
        page.at(value) = codec.decodeOne(std::string(1, static_cast<char>(value)));
    return page;
}

} // namespace

UConverter *openConverter(const Encoding &encoding)
{
    UErrorCode status = U_ZERO_ERROR;
    UConverter *converter = ucnv_open(encoding.name().toUtf8().constData(), &status);
    ucnv_setToUCallBack(converter, UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
    ucnv_setFromUCallBack(converter, UCNV_FROM_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
    if (U_FAILURE(status) != 0) // Encoding::named has opened it before.
        throw std::bad_alloc();
    return converter;
}

LegacyCodec::LegacyCodec(const Encoding &encoding)
    : CharacterCodec(encoding), m_encoding(encoding), m_converter(openConverter(encoding)),
      m_keyLength(ucnv_getMaxCharSize(m_converter.getAlias()) > 1 ? 2 : 1),
      m_decoded(std::size_t{1} << (8 * m_keyLength))
{
}

CharacterCodec::Decoded LegacyCodec::decodeOne(std::string_view bytes)
{
    if (bytes.size() < m_keyLength)
        return askIcu(bytes);
    std::size_t key = 0;
    for (const char byte : bytes.substr(0, m_keyLength))
        key = key << 8U | static_cast<std::uint8_t>(byte);
    Decoded &known = m_decoded[key];
    if (known.length == 0)
        known = askIcu(bytes.substr(0, m_keyLength));
    return known.length > 0 ? known : askIcu(bytes.substr(0, 4));
}

CharacterCodec::Decoded LegacyCodec::askIcu(std::string_view bytes)
{
    // Byte by byte, so that the answer never depends on what follows the character.
    for (std::size_t length = 1; length <= bytes.size(); ++length) {
        std::array<UChar, 8> units{};
        UErrorCode status = U_ZERO_ERROR;
        const int count = ucnv_toUChars(m_converter.getAlias(), units.data(), units.size(),
                                        bytes.data(), static_cast<int>(length), &status);
        if (status == U_TRUNCATED_CHAR_FOUND && length < 4)
            continue;
        if (status == U_ILLEGAL_CHAR_FOUND) // Its later bytes may be characters of their own.
            return {0, 1, false};
        const bool isPair = count == 2 && QChar::isHighSurrogate(units[0]);
        const char32_t code =
            isPair ? QChar::surrogateToUcs4(units[0], units[1]) : static_cast<char32_t>(units[0]);
        const bool isValid = U_SUCCESS(status) != 0 && (count == 1 || isPair) &&
                             bytesFor(code) == bytes.substr(0, length);
        const char32_t spelt = m_encoding.asRead(code);
        return {isValid && bytesFor(spelt).empty() ? spelt : code,
                static_cast<std::uint8_t>(length), isValid};
    }
    return {};
}

const std::string &LegacyCodec::bytesFor(char32_t code)
{
    const auto [entry, isNew] = m_encoded.try_emplace(code);
    if (!isNew)
        return entry->second;
    const auto units = QChar::fromUcs4(code);
    std::array<char, 16> bytes{};
    std::array<UChar, 8> back{};
    UErrorCode status = U_ZERO_ERROR;
    const int length = ucnv_fromUChars(m_converter.getAlias(), bytes.data(), bytes.size(),
                                       units.begin(), static_cast<int>(units.size()), &status);
    const int count = ucnv_toUChars(m_converter.getAlias(), back.data(), back.size(), bytes.data(),
                                    length, &status);
    // ICU drops some characters and substitutes others; neither counts as holding them.
    if (U_SUCCESS(status) != 0 && QStringView(back.data(), count) == QStringView(units))
        entry->second.assign(bytes.data(), static_cast<std::size_t>(length));
    return entry->second;
}

bool LegacyCodec::encodeOne(char32_t code, std::string &out)
{
    const std::string &own = bytesFor(code);
    const std::string &bytes = own.empty() ? bytesFor(m_encoding.asIcuHasIt(code)) : own;
    out += bytes;
    return !bytes.empty();
}

CodePageCodec::CodePageCodec(const Encoding &encoding)
    : CharacterCodec(encoding), m_keepsAscii(encoding.keepsAscii()), m_decoded(codePageOf(encoding))
{
    for (std::size_t value = 0; value < m_decoded.size(); ++value) {
        Decoded &one = m_decoded.at(value);
        one.length = 1;
        if (m_keepsAscii && value < 0x80)
            one = {static_cast<char32_t>(value), 1, true};
        // Of two bytes for one character, only the first would come back.
        one.isValid = one.isValid && m_encoded.try_emplace(one.code, value).second;
        if (!one.isValid)
            continue;
        std::array<char, 4> bytes{};
        char *end = bytes.data();
        put(one.code, end);
        m_utf8.at(value) = qFromLittleEndian<quint32>(bytes.data());
        m_lengths.at(value) = static_cast<std::uint8_t>(end - bytes.data());
    }
}

bool CodePageCodec::isInCLibrary(const QByteArray &name)
{
    return !name.contains('/') && codePageFromCLibrary(name);
}

std::size_t CodePageCodec::decodeRun(std::string_view bytes, char *&out)
{
    using Block = std::array<std::uint64_t, 2>;
    constexpr std::uint64_t highBits = 0x8080808080808080;
    char *next = out;
    std::size_t at = 0;
    for (Block block{}; at + sizeof block <= bytes.size(); at += sizeof block) {
        std::memcpy(block.data(), &bytes[at], sizeof block);
        if (m_keepsAscii && ((block[0] | block[1]) & highBits) == 0) {
            std::memcpy(next, block.data(), sizeof block);
            next += sizeof block;
            continue;
        }
        char *end = next;
        unsigned invalid = 0;
        for (std::size_t i = 0; i < sizeof block; ++i) {
            const auto byte = static_cast<std::uint8_t>(bytes[at + i]);
            const unsigned length = m_lengths[byte];
            qToLittleEndian(m_utf8[byte], end);
            end += length;
            invalid |= length - 1;
        }
        if (invalid > 3)
            break;
        next = end;
    }
    out = next;
    return at;
}

CharacterCodec::Decoded CodePageCodec::decodeOne(std::string_view bytes)
{
    return m_decoded[static_cast<std::uint8_t>(bytes[0])];
}

bool CodePageCodec::encodeOne(char32_t code, std::string &out)
{
    const auto found = m_encoded.find(code);
    if (found != m_encoded.end())
        out += found->second;
    return found != m_encoded.end();
}

} // namespace bodkin
