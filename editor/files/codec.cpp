#include "files/codec.h"

#include "files/legacycodec.h"
#include "text/vectorloops.h"

namespace bodkin {
namespace {

class Utf8Codec final : public Codec {
public:
    Utf8Codec() : Codec(Encoding()) {}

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

/// UTF-16 or UTF-32.
template <std::uint8_t Width, bool BigEndian>
class WideCodec final : public Codec {
public:
    explicit WideCodec(const Encoding &encoding) : Codec(encoding) {}

private:
    static unsigned shiftOf(unsigned byte) { return 8 * (BigEndian ? Width - 1 - byte : byte); }

    static char32_t unitAt(std::string_view bytes, std::size_t at)
    {
        char32_t unit = 0;
        for (unsigned i = 0; i < Width; ++i)
            unit |= char32_t{static_cast<std::uint8_t>(bytes[at + i])} << shiftOf(i);
        return unit;
    }

    static void put(char32_t unit, std::string &out)
    {
        for (unsigned i = 0; i < Width; ++i)
            out += static_cast<char>(unit >> shiftOf(i));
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
            put(QChar::highSurrogate(code), out);
            put(QChar::lowSurrogate(code), out);
        } else {
            put(code, out);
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
    case Encoding::Type::Legacy:
        break;
    }
    return std::make_unique<LegacyCodec>(encoding);
}

std::size_t Codec::decode(std::string_view bytes, bool isLast, std::string &out)
{
    std::string_view rest = bytes;
    while (!rest.empty()) {
        if (m_keepsAscii && utf8::isAscii(rest[0])) {
            const std::size_t run = asciiLength(rest);
            out += rest.substr(0, run);
            rest.remove_prefix(run);
            continue;
        }
        const Decoded one = decodeOne(rest);
        if (one.length == 0 && !isLast)
            break;
        const std::size_t length = one.length > 0 ? one.length : rest.size();
        if (one.length > 0 && one.isValid) {
            utf8::append(out, one.code);
        } else {
            for (const char byte : rest.substr(0, length))
                utf8::append(out, utf8::invalidBase + static_cast<std::uint8_t>(byte));
            m_escaped += static_cast<std::int64_t>(length);
        }
        rest.remove_prefix(length);
    }
    return bytes.size() - rest.size();
}

std::size_t Codec::encode(std::string_view text, bool withEscapes, std::string &out)
{
    std::size_t at = 0;
    while (at < text.size()) {
        if (m_keepsAscii && utf8::isAscii(text[at])) {
            const std::size_t run = asciiLength(text.substr(at));
            out += text.substr(at, run);
            at += run;
            continue;
        }
        const utf8::Unit unit = utf8::decode(text, at);
        if (unit.isValid() ? !encodeOne(unit.code, out)
                           : !(unit.length == 1 ? m_isUtf8 : withEscapes))
            break;
        if (!unit.isValid())
            out += static_cast<char>(unit.invalidByte());
        at += unit.length;
    }
    return at;
}

} // namespace bodkin
