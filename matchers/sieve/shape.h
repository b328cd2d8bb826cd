// What a sieve looks for: a regular expression with no groups and no order of preference.
#pragma once

#include <bodkin/matcher.hpp>

#include <bitset>
#include <functional>
#include <memory>
#include <mutex>

namespace bodkin::plugin::sieve {

using ByteSet = std::bitset<256>;

/// Of the characters that start with one byte, those in a set, told apart by their second byte: a
/// bit for each of its 64 values. That is exact for characters of two bytes.
struct Seconds {
    std::uint64_t some = 0; ///< Some of the characters that start so are in the set.
    std::uint64_t all = 0;  ///< All of them are.
};

/// Single bytes, and perhaps characters of UTF-8 beyond ASCII. Those are asked for only when a text
/// holds their first byte.
class CharacterSet {
public:
    using FindSeconds = std::function<Seconds(std::uint8_t lead)>;
    using FindMembers = std::function<std::uint64_t(char32_t first)>;

    /// With `findSeconds`, `bytes` must be ASCII.
    explicit CharacterSet(const ByteSet &bytes, FindSeconds findSeconds = {},
                          FindMembers findMembers = {})
        : m_bytes(bytes), m_findSeconds(std::move(findSeconds)),
          m_findMembers(std::move(findMembers)),
          m_known(m_findSeconds ? std::make_unique<std::array<Known, 64>>() : nullptr)
    {
    }

    const ByteSet &bytes() const { return m_bytes; }
    /// Whether it may hold characters of several bytes.
    bool isWide() const { return m_known != nullptr; }

    /// `lead` is at least 0xC0. Any thread may ask.
    Seconds secondsAfter(std::uint8_t lead) const
    {
        if (!m_known)
            return {};
        Known &known = (*m_known)[lead % 64];
        std::call_once(known.once, [&] { known.seconds = m_findSeconds(lead); });
        return known.seconds;
    }

    /// A bit for each of 64 characters beyond ASCII; `first` is a multiple of 64. A wide set that
    /// cannot tell has them all.
    std::uint64_t membersFrom(char32_t first) const
    {
        if (m_findMembers)
            return m_findMembers(first);
        return isWide() ? ~std::uint64_t{0} : 0;
    }

private:
    struct Known {
        std::once_flag once;
        Seconds seconds;
    };

    ByteSet m_bytes;
    FindSeconds m_findSeconds;
    FindMembers m_findMembers;
    std::unique_ptr<std::array<Known, 64>> m_known;
};

using SetPtr = std::shared_ptr<const CharacterSet>;

struct Shape {
    enum class Kind : std::uint8_t {
        Sequence, ///< The parts, one after another. With none, it matches everywhere.
        Choice,   ///< Any one of the parts, of which there is at least one.
        Loop,     ///< The sequence of the parts, any number of times.
        Ahead,    ///< Takes no text, but the sequence of the parts must follow.
        One,      ///< A member of the set.
        Run,      ///< Any number of them.
        // These take no text, and test the character on one side.
        Next,
        NotNext,
        Previous,
        NotPrevious,
    };

    Kind kind = Kind::Sequence;
    SetPtr set;
    std::vector<Shape> parts;

    static Shape literal(Bytes bytes);
    /// Any one of the strings.
    static Shape anyOf(std::span<const Bytes> strings);
};

} // namespace bodkin::plugin::sieve
