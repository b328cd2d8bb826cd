#pragma once

#include "text/range.h"

#include <string_view>

namespace bodkin {

/// What the rope counts about a stretch of text. Summaries of neighbours add up.
struct Summary {
    Offset bytes = 0;
    Offset characters = 0; ///< Bytes that are not UTF-8 continuation bytes.
    Offset astral = 0;     ///< Characters that take two units in UTF-16.
    Offset lf = 0;
    Offset cr = 0;
    Offset crlf = 0; ///< These are counted in `lf` and `cr` too.
    bool startsWithLf = false;
    bool endsWithCr = false;
    bool isAscii = true;
    bool hasEscape = false; ///< ESC, with which some encodings show themselves.

    Offset lineBreaks() const { return lf + cr - crlf; }
    Offset utf16() const { return characters + astral; }

    /// The most common style of line break; LF in a tie, or if there is none.
    std::string_view usualLineBreak() const
    {
        if (lf - crlf >= std::max(crlf, cr - crlf))
            return "\n";
        return crlf >= cr - crlf ? "\r\n" : "\r";
    }

    bool hasMixedLineBreaks() const
    {
        return std::max({lf - crlf, cr - crlf, crlf}) < lineBreaks();
    }

    Summary operator+(const Summary &next) const
    {
        return {bytes + next.bytes,
                characters + next.characters,
                astral + next.astral,
                lf + next.lf,
                cr + next.cr,
                crlf + next.crlf + (endsWithCr && next.startsWithLf ? 1 : 0),
                bytes > 0 ? startsWithLf : next.startsWithLf,
                next.bytes > 0 ? next.endsWithCr : endsWithCr,
                isAscii && next.isAscii,
                hasEscape || next.hasEscape};
    }
    bool operator==(const Summary &) const = default;
};

} // namespace bodkin
