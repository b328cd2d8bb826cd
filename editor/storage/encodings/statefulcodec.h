#pragma once

#include "encodings/codec.h"

#include <unicode/ucnv.h>

namespace bodkin {

/// An encoding with shift states. One text has many spellings in it, and ICU writes just one; so
/// while decoding, this encodes the text again to see whether that is the file's.
class StatefulCodec final : public Codec {
public:
    explicit StatefulCodec(const Encoding &encoding);

    std::size_t decode(std::string_view bytes, bool isLast, char *&out) override;
    bool encodesBack() const override { return m_encodesBack; }
    Encoded encode(std::string_view text, Escapes escapes, bool isLast, std::string &out) override;

private:
    /// Appends to `units`, and stops after bytes that are invalid.
    bool toUnits(std::string_view &bytes, bool isLast, std::u16string &units);
    bool fromUnits(std::u16string_view units, bool isLast, std::string &out);
    void compareWayBack(std::string_view bytes, std::u16string_view units, bool isLast);
    bool canHold(char32_t code);

    Encoding m_encoding;
    icu::LocalUConverterPointer m_converter;
    icu::LocalUConverterPointer m_prober;
    std::vector<bool> m_isHeld; ///< For each code point that canHold() has said yes to.
    std::u16string m_halfPair;  ///< A high surrogate that ended the last part.
    bool m_encodesBack = true;
    /// The bytes that were read and those written back, as far as one is ahead of the other.
    std::string m_read;
    std::string m_writtenBack;
};

} // namespace bodkin
