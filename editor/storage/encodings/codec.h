#pragma once

#include "encodings/encoding.h"

#include <memory>
#include <string>
#include <vector>

namespace bodkin {

/// Converts a text, part by part, between an encoding and UTF-8. Bytes that cannot be decoded are
/// kept as escapes. For one thread at a time.
class Codec {
public:
    enum class Escapes : std::uint8_t { Refuse, Write };

    struct Encoded {
        std::size_t length = 0; ///< How far the text has an encoding.
        /// Whether it stops at an escape whose byte would change how the text after it reads.
        bool isMisread = false;
    };

    static std::unique_ptr<Codec> create(const Encoding &encoding);
    /// An escape takes 3 bytes, and the rest is for what a codec held back or writes ahead.
    static constexpr std::size_t roomFor(std::size_t bytes) { return 3 * bytes + 128; }

    Codec(const Codec &) = delete;
    Codec &operator=(const Codec &) = delete;
    virtual ~Codec() = default;

    /// Decodes to `out`, which needs roomFor() the bytes and is moved on. Returns how many it used:
    /// unless `isLast`, it may leave a character that is cut short.
    virtual std::size_t decode(std::string_view bytes, bool isLast, char *&out) = 0;
    std::string decoded(std::string_view bytes);
    /// How many bytes decode() has had to escape.
    std::int64_t escaped() const { return m_escaped; }
    /// Whether encoding all that was decoded gives the very same bytes.
    virtual bool encodesBack() const { return true; }

    /// Appends the encoding of `text`, as far as it has one.
    virtual Encoded encode(std::string_view text, Escapes escapes, bool isLast,
                           std::string &out) = 0;
    /// Whether the next part, if it is ASCII and the encoding keeps that, may bypass encode().
    virtual bool isAtRest() const { return true; }

protected:
    Codec() = default;

    static void put(char32_t code, char *&out);
    void escape(std::string_view bytes, char *&out);

private:
    std::int64_t m_escaped = 0;
};

/// For an encoding in which each character stands alone. Whatever would not encode back to itself
/// is escaped, so the way back is always exact.
class CharacterCodec : public Codec {
public:
    /// A `length` of 0 means that the bytes end within the character.
    struct Decoded {
        char32_t code = 0;
        std::uint8_t length = 0;
        bool isValid = false;
    };

    std::size_t decode(std::string_view bytes, bool isLast, char *&out) final;
    Encoded encode(std::string_view text, Escapes escapes, bool isLast, std::string &out) final;
    bool isAtRest() const final { return m_unsure.empty(); }

    virtual Decoded decodeOne(std::string_view bytes) = 0;

protected:
    explicit CharacterCodec(const Encoding &encoding)
        : m_keepsAscii(encoding.keepsAscii()), m_isUtf8(encoding.type() == Encoding::Type::Utf8)
    {
    }

    /// Decodes as many valid characters as can be done quickly, and returns their length.
    virtual std::size_t decodeRun(std::string_view bytes, char *&out);
    virtual bool encodeOne(char32_t code, std::string &out) = 0;

private:
    bool readsAsMeant(std::string_view bytes, bool areStray);

    bool m_keepsAscii;
    bool m_isUtf8;
    /// The last bytes written, if they start with a stray one and could still become a character.
    std::string m_unsure;
    std::vector<bool> m_isStray; ///< For each of them.
};

} // namespace bodkin
