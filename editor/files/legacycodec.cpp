#include "files/legacycodec.h"

#include <array>

namespace bodkin {
namespace {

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

} // namespace

LegacyCodec::LegacyCodec(const Encoding &encoding)
    : Codec(encoding), m_converter(openConverter(encoding)),
      m_keyLength(ucnv_getMaxCharSize(m_converter.getAlias()) > 1 ? 2 : 1),
      m_decoded(std::size_t{1} << (8 * m_keyLength))
{
}

Codec::Decoded LegacyCodec::decodeOne(std::string_view bytes)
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

Codec::Decoded LegacyCodec::askIcu(std::string_view bytes)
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
        return {code, static_cast<std::uint8_t>(length), isValid};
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
    const std::string &bytes = bytesFor(code);
    out += bytes;
    return !bytes.empty();
}

} // namespace bodkin
