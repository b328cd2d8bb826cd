#pragma once

#include "encodings/codec.h"

#include <unicode/ucnv.h>

#include <array>
#include <unordered_map>
#include <vector>

namespace bodkin {

/// ICU's converter for an encoding that it knows. It stops at whatever it cannot convert.
UConverter *openConverter(const Encoding &encoding);

/// An East Asian encoding. It asks ICU about each character once, checks that the
/// character survives the way back, and remembers the answer.
class LegacyCodec final : public CharacterCodec {
public:
    explicit LegacyCodec(const Encoding &encoding);

    Decoded decodeOne(std::string_view bytes) override;

private:
    bool encodeOne(char32_t code, std::string &out) override;

    Decoded askIcu(std::string_view bytes);
    /// Empty if the encoding has no such character.
    const std::string &bytesFor(char32_t code);

    Encoding m_encoding;
    icu::LocalUConverterPointer m_converter;
    std::size_t m_keyLength; ///< How many leading bytes index m_decoded.
    std::vector<Decoded> m_decoded;
    std::unordered_map<char32_t, std::string> m_encoded;
};

/// An encoding of one byte for each character, as a table.
class CodePageCodec final : public CharacterCodec {
public:
    explicit CodePageCodec(const Encoding &encoding);

    /// Whether the C library knows such an encoding by this name. It has a few that ICU lacks.
    static bool isInCLibrary(const QByteArray &name);

private:
    std::size_t decodeRun(std::string_view bytes, char *&out) override;
    Decoded decodeOne(std::string_view bytes) override;
    bool encodeOne(char32_t code, std::string &out) override;

    bool m_keepsAscii;
    std::array<Decoded, 256> m_decoded;
    /// The UTF-8 of each byte, low byte first, and its length; 0 for one that is invalid.
    std::array<std::uint32_t, 256> m_utf8{};
    std::array<std::uint8_t, 256> m_lengths{};
    std::unordered_map<char32_t, char> m_encoded;
};

} // namespace bodkin
