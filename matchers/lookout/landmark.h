#pragma once

#include <bodkin/matcher.hpp>

namespace bodkin::plugin::lookout {

/// For each of its places, the bytes that may stand there: {"Ww", "a", "t"}.
using Literal = std::vector<std::string>;

/// Literals of which every match holds one. None is empty.
using Landmark = std::vector<Literal>;

/// A longer literal is no rarer in practice.
constexpr std::size_t longestLiteral = 32;
/// With more, so many share each of the probes' eight buckets that most offsets pass.
constexpr std::size_t mostLiterals = 48;

/// The literal that the bytes start with.
inline Literal literalOf(Bytes bytes)
{
    Literal literal;
    for (const std::uint8_t byte : bytes.first(std::min(bytes.size(), longestLiteral)))
        literal.emplace_back(1, static_cast<char>(byte));
    return literal;
}

} // namespace bodkin::plugin::lookout
