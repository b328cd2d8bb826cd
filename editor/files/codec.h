#pragma once

#include "files/encoding.h"

#include <memory>
#include <string>

namespace bodkin {

/// Converts between an encoding and UTF-8, such that encoding what was decoded gives back the very
/// same bytes: whatever would not is kept as escapes. For one thread at a time.
class Codec {
public:
    static std::unique_ptr<Codec> create(const Encoding &encoding);

    Codec(const Codec &) = delete;
    Codec &operator=(const Codec &) = delete;
    virtual ~Codec() = default;

    /// Appends the decoding of `bytes` and returns how many it used. Unless `isLast`, it leaves a
    /// character that is cut short.
    std::size_t decode(std::string_view bytes, bool isLast, std::string &out);
    /// How many bytes decode() has had to escape.
    std::int64_t escaped() const { return m_escaped; }

    /// Appends the encoding of `text`, as far as it has one, and returns how far that is. Escapes
    /// count as having one only if `withEscapes`.
    std::size_t encode(std::string_view text, bool withEscapes, std::string &out);

protected:
    /// A `length` of 0 means that the bytes end within the character.
    struct Decoded {
        char32_t code = 0;
        std::uint8_t length = 0;
        bool isValid = false;
    };

    explicit Codec(const Encoding &encoding)
        : m_keepsAscii(encoding.keepsAscii()), m_isUtf8(encoding.type() == Encoding::Type::Utf8)
    {
    }

    virtual Decoded decodeOne(std::string_view bytes) = 0;
    virtual bool encodeOne(char32_t code, std::string &out) = 0;

private:
    bool m_keepsAscii;
    bool m_isUtf8;
    std::int64_t m_escaped = 0;
};

} // namespace bodkin
