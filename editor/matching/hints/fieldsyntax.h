// What the fields of a search show about what is typed in them. Offsets are bytes of UTF-8.
// These call no plugin, take any text, finished or not, and are quick enough for the UI thread.
#pragma once

#include "host/matcher.h"
#include "replace/syntaxspan.h"

#include <QString>

#include <optional>
#include <string>
#include <vector>

namespace bodkin {

/// Ascending, and they do not overlap. A kind with no syntax has none.
std::vector<SyntaxSpan> spansOfPattern(Matcher::Kind kind, std::string_view pattern);
/// `pattern` tells which groups the names stand for.
std::vector<SyntaxSpan> spansOfTemplate(Matcher::Kind kind, std::string_view source,
                                        std::string_view pattern);

/// Syntax from another tool that is valid here too, but means something else.
struct Habit {
    enum class Field : std::uint8_t { Pattern, Replacement };

    Field field = Field::Pattern;
    QString message; ///< What it means here, and how Bodkin spells the likely intent.
    /// The whole field in Bodkin's spelling; nothing if there is none.
    std::optional<std::string> corrected;
};

/// At most one for each field.
std::vector<Habit> findHabits(Matcher::Kind kind, std::string_view pattern,
                              std::string_view replacement);

} // namespace bodkin
