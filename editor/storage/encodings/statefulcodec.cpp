#include "encodings/statefulcodec.h"

#include "encodings/legacycodec.h"
#include "text/utf8.h"

#include <array>

namespace bodkin {

StatefulCodec::StatefulCodec(const Encoding &encoding)
    : m_encoding(encoding), m_converter(openConverter(encoding)), m_prober(openConverter(encoding))
{
}

std::size_t StatefulCodec::decode(std::string_view bytes, bool isLast, char *&out)
{
    std::string_view rest = bytes;
    for (bool isDone = false; !isDone;) {
        std::u16string units;
        isDone = toUnits(rest, isLast, units);
        m_encodesBack = m_encodesBack && isDone;
        if (m_encodesBack)
            compareWayBack(bytes, units, isLast);
        units.insert(0, std::exchange(m_halfPair, {}));
        if (isDone && !isLast && !units.empty() && QChar::isHighSurrogate(units.back())) {
            m_halfPair = units.back();
            units.pop_back();
        }
        m_encodesBack = m_encodesBack && QStringView(units).isValidUtf16();
        for (const char32_t code : QStringView(units).toUcs4())
            put(m_encoding.asRead(code), out);
        if (!isDone) {
            std::array<char, 32> invalid{};
            auto length = static_cast<std::int8_t>(invalid.size());
            UErrorCode status = U_ZERO_ERROR;
            ucnv_getInvalidChars(m_converter.getAlias(), invalid.data(), &length, &status);
            const std::string_view refused(invalid.data(), static_cast<std::size_t>(length));
            // ICU also refuses a shift right after another, which joining two files leaves.
            if (refused.size() < 3 || !refused.starts_with('\x1B'))
                escape(refused, out);
            isDone = rest.empty() && length == 0;
        }
    }
    return bytes.size();
}

bool StatefulCodec::toUnits(std::string_view &bytes, bool isLast, std::u16string &units)
{
    const char *in = bytes.empty() ? "" : bytes.data();
    const char *end = in + bytes.size();
    UErrorCode status = U_BUFFER_OVERFLOW_ERROR;
    for (std::array<char16_t, 1024> buffer{}; status == U_BUFFER_OVERFLOW_ERROR;) {
        char16_t *next = buffer.data();
        status = U_ZERO_ERROR;
        ucnv_toUnicode(m_converter.getAlias(), &next, next + buffer.size(), &in, end, nullptr,
                       static_cast<UBool>(isLast), &status);
        units.append(buffer.data(), next);
    }
    bytes = {in, end};
    return U_SUCCESS(status) != 0;
}

bool StatefulCodec::fromUnits(std::u16string_view units, bool isLast, std::string &out)
{
    const char16_t *in = units.empty() ? u"" : units.data();
    const char16_t *end = in + units.size();
    UErrorCode status = U_BUFFER_OVERFLOW_ERROR;
    for (std::array<char, 1024> buffer{}; status == U_BUFFER_OVERFLOW_ERROR;) {
        char *next = buffer.data();
        status = U_ZERO_ERROR;
        ucnv_fromUnicode(m_converter.getAlias(), &next, next + buffer.size(), &in, end, nullptr,
                         static_cast<UBool>(isLast), &status);
        out.append(buffer.data(), next);
    }
    return U_SUCCESS(status) != 0;
}

void StatefulCodec::compareWayBack(std::string_view bytes, std::u16string_view units, bool isLast)
{
    m_read += bytes;
    const bool isWritten = fromUnits(units, isLast, m_writtenBack);
    const std::size_t common = std::min(m_read.size(), m_writtenBack.size());
    m_encodesBack = isWritten && m_read.compare(0, common, m_writtenBack, 0, common) == 0 &&
                    (!isLast || m_read.size() == m_writtenBack.size());
    m_read.erase(0, common);
    m_writtenBack.erase(0, common);
}

/// ICU drops some characters and substitutes others; neither counts as holding them.
bool StatefulCodec::canHold(char32_t code)
{
    m_isHeld.resize(QChar::LastValidCodePoint + 1);
    if (m_isHeld[code])
        return true;
    const auto units = QChar::fromUcs4(code);
    std::array<char, 32> bytes{};
    std::array<UChar, 8> back{};
    UErrorCode status = U_ZERO_ERROR;
    const int length = ucnv_fromUChars(m_prober.getAlias(), bytes.data(), bytes.size(),
                                       units.begin(), static_cast<int>(units.size()), &status);
    const int count =
        ucnv_toUChars(m_prober.getAlias(), back.data(), back.size(), bytes.data(), length, &status);
    m_isHeld[code] =
        U_SUCCESS(status) != 0 && QStringView(back.data(), count) == QStringView(units);
    return m_isHeld[code];
}

Codec::Encoded StatefulCodec::encode(std::string_view text, Escapes, bool isLast, std::string &out)
{
    std::u16string units;
    for (std::size_t at = 0; at < text.size();) {
        const utf8::Unit unit = utf8::decode(text, at);
        const char32_t code = m_encoding.asIcuHasIt(unit.code);
        if (!unit.isValid() || !canHold(code))
            return {at};
        for (const char16_t half : QChar::fromUcs4(code))
            units += half;
        at += unit.length;
    }
    return {fromUnits(units, isLast, out) ? text.size() : 0};
}

} // namespace bodkin
