#pragma once

#include "base/result.h"
#include "text/range.h"

#include <optional>
#include <string>
#include <vector>

namespace bodkin {

/// Text in rows and columns, quoted as spreadsheets do it.
struct Table {
    struct Cell {
        std::string text; ///< Its line breaks are LF.
        bool isQuoted = false;
    };
    struct Row {
        Offset line = 0; ///< Where it starts, from 1.
        std::vector<Cell> cells;
    };
    /// What to do with those that follow a separator.
    enum class Spaces : std::uint8_t { Keep, Drop };

    std::vector<Row> rows;      ///< Without the empty ones.
    std::optional<Error> fault; ///< If set, the rows end before it.

    static Table read(std::string_view text, char separator, Spaces spaces = Spaces::Keep);
};

} // namespace bodkin
