#pragma once

// The one table of the options that a search has. The settings, saved searches, both panels, the
// suggestions and the command line all follow from it.

#include "scan/query.h"

#include <span>

namespace bodkin {

enum class SearchOption : std::uint8_t {
    MatchCase,
    WholeWord,
    Overlapping,
    IgnoreAccents,
    IgnoreTypography,
    IgnoreSpace,
    PreserveCase,
};

/// The texts other than `flag` and `help` are to be translated by translated().
struct OptionInfo {
    SearchOption option{};
    const char *key = "";         ///< As it is stored.
    bool Query::*field = nullptr; ///< Null if it is about the replacement.
    bool isInverse = false;       ///< Whether the field says the opposite.
    bool isUsual = false;         ///< Whether it is on at first in the editor.

    const char *label = "";
    const char *shortcut = nullptr; ///< Those that have one also have a button.
    const char *offLabel = nullptr; ///< What a chip says if it is off, though it is usual.

    /// On the command line, which turns the field of a default Query round.
    const char *flag = "";
    char letter = 0;
    const char *help = "";
    const char *command = nullptr; ///< If only one command has it.

    const char *notForRegex = nullptr; ///< Why a regex cannot have it.

    /// If turning it round can find more: from which state, what to say then, and the button.
    bool isStrictWhenOn = false;
    const char *suggestion = nullptr;
    const char *suggestionButton = nullptr;

    bool isOnIn(const Query &query) const { return field != nullptr && query.*field != isInverse; }
    void setIn(Query &query, bool on) const;
    /// Why a matcher leaves no choice about it; empty if it does. The field must then be false.
    QString whyNot(const Matcher &matcher) const;
    static QString translated(const char *text);
};

/// In the order of the enum, which is also that in which they are suggested.
std::span<const OptionInfo> searchOptions();
const OptionInfo &infoOf(SearchOption option);

} // namespace bodkin
