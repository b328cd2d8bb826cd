#pragma once

#include "structure/operands.h"

namespace bodkin::plugin::structure {

/// Part of a string in the pattern: text, or else a hole.
struct Piece {
    std::string text;
    std::size_t group = 0;
    bool isRepeat = false;
};

struct Element {
    enum class Type : std::uint8_t { Token, String, Hole };

    Type type = Type::Token;
    std::string text;          ///< A token, or the quote of a string.
    std::vector<Piece> pieces; ///< Of a string.
    /// Whether it is in the statement of the element before, as the pattern is written.
    bool isTied = false;
    char opener = 0;       ///< Of the brackets that it is in.
    std::size_t group = 0; ///< This and the rest are of a hole.
    std::uint32_t bit = 0;
    bool isLong = false;
    bool isRepeat = false; ///< Whether its name came before.

    bool holdsStatements() const { return isLong && !isTied; }
};

/// A pattern, compiled. The constructor throws a Failure for a bad one.
struct Program {
    explicit Program(const Pattern &pattern);

    bool startsWithHole() const { return elements.front().type == Element::Type::Hole; }

    std::vector<Element> elements;  ///< There is at least one.
    std::vector<std::string> names; ///< One for each group from 0 on.
    Case letterCase;
    Prefixes leadingPrefixes = Prefixes::Taken;
};

} // namespace bodkin::plugin::structure
