// Words and steps that the traceable matchers have in common.
#pragma once

#include <bodkin/matcher.hpp>

#include <string>
#include <string_view>

namespace bodkin::plugin {

/// A byte as a column label: itself if it is visible ASCII, else in hexadecimal.
inline std::string label(std::uint8_t byte)
{
    if (byte > ' ' && byte < 0x7F)
        return {static_cast<char>(byte)};
    constexpr std::string_view digits = "0123456789ABCDEF";
    return {'0', 'x', digits[byte / 16], digits[byte % 16]};
}

/// A byte as part of a sentence.
inline std::string quoted(std::uint8_t byte)
{
    if (byte == ' ')
        return "a space";
    const std::string text = label(byte);
    return text.size() == 1 ? "'" + text + "'" : "byte " + text;
}

inline std::vector<std::string> labels(Bytes bytes)
{
    std::vector<std::string> result(bytes.size());
    std::transform(bytes.begin(), bytes.end(), result.begin(), label);
    return result;
}

/// "5 characters", or "5 bytes" where the pattern's characters are not single bytes.
inline std::string amount(std::size_t count, Bytes pattern)
{
    const bool ascii = std::all_of(pattern.begin(), pattern.end(), [](auto b) { return b < 0x80; });
    return std::to_string(count) + (ascii ? " character" : " byte") + (count == 1 ? "" : "s");
}

/// The distinct bytes of a pattern, ascending.
inline std::vector<std::uint8_t> alphabetOf(Bytes pattern)
{
    std::array<bool, 256> present{};
    for (const std::uint8_t byte : pattern)
        present[byte] = true;
    std::vector<std::uint8_t> alphabet;
    for (std::size_t byte = 0; byte < present.size(); ++byte) {
        if (present[byte])
            alphabet.push_back(static_cast<std::uint8_t>(byte));
    }
    return alphabet;
}

/// Pattern byte `j` matched at shift `s`, as have all before it.
inline Step matchStep(Bytes pattern, std::size_t s, std::size_t j)
{
    return {.event = BODKIN_EVENT_MATCH,
            .shift = s,
            .textOffset = s + j,
            .knownEnd = j + 1,
            .sentence = "Both have " + quoted(pattern[j]) + ", which makes " +
                        amount(j + 1, pattern) + " matched."};
}

inline Step validStep(Bytes pattern, std::size_t s)
{
    return {.event = BODKIN_EVENT_VALID,
            .shift = s,
            .knownEnd = pattern.size(),
            .sentence = "The whole pattern matches, so the shift is valid."};
}

/// Compares the pattern with the text at shift `s`, left to right, and returns how much matched.
/// `consequence` ends the sentence about a mismatch.
std::size_t compareForwards(Bytes pattern, const std::uint8_t *text, std::size_t s, auto &observer,
                            const char *consequence)
{
    for (std::size_t j = 0; j < pattern.size(); ++j) {
        observer.compared();
        if (text[s + j] != pattern[j]) {
            observer.step([&] {
                return Step{.event = BODKIN_EVENT_MISMATCH,
                            .shift = s,
                            .textOffset = s + j,
                            .knownEnd = j,
                            .sentence = "The text has " + quoted(text[s + j]) +
                                        " where the pattern has " + quoted(pattern[j]) +
                                        consequence};
            });
            return j;
        }
        observer.step([&] { return matchStep(pattern, s, j); });
    }
    return pattern.size();
}

} // namespace bodkin::plugin
