#pragma once

#include "files/codec.h"

#include <unicode/ucnv.h>

#include <unordered_map>
#include <vector>

namespace bodkin {

/// A code page or an East Asian encoding. It asks ICU about each character once, checks that the
/// character survives the way back, and remembers the answer.
class LegacyCodec final : public Codec {
public:
    explicit LegacyCodec(const Encoding &encoding);

private:
    Decoded decodeOne(std::string_view bytes) override;
    bool encodeOne(char32_t code, std::string &out) override;

    Decoded askIcu(std::string_view bytes);
    /// Empty if the encoding has no such character.
    const std::string &bytesFor(char32_t code);

    icu::LocalUConverterPointer m_converter;
    std::size_t m_keyLength; ///< How many leading bytes index m_decoded.
    std::vector<Decoded> m_decoded;
    std::unordered_map<char32_t, std::string> m_encoded;
};

} // namespace bodkin
