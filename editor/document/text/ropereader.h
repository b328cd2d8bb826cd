#pragma once

#include "text/rope.h"

namespace bodkin {

/// Answers many small questions about a rope, at places that mostly move forwards. It keeps the
/// piece that it last looked at, which is far quicker than a descent each time.
class RopeReader {
public:
    explicit RopeReader(Rope text) : m_text(std::move(text)) {}

    const Rope &text() const { return m_text; }

    /// NUL outside the text.
    char at(Offset offset)
    {
        return (offset >= m_range.begin && offset < m_range.end) || load(offset)
                   ? m_piece[static_cast<std::size_t>(offset - m_range.begin)]
                   : '\0';
    }

    bool startsLine(Offset offset)
    {
        return offset == 0 || at(offset - 1) == '\n' ||
               (at(offset - 1) == '\r' && at(offset) != '\n');
    }

    /// Of the line on which an offset lies: its number, its start, where its break starts, and
    /// where that ends.
    Offset lineAt(Offset offset);
    Offset startOfLine(Offset offset);
    Offset endOfLine(Offset offset);
    Offset afterLine(Offset offset);
    /// The text's size for a line beyond the last.
    Offset lineStart(Offset line);

private:
    bool load(Offset offset);
    void enter(Offset line, Offset offset);

    Rope m_text;
    Range m_range;
    std::string_view m_piece;
    Offset m_line = -1;
    Range m_onLine; ///< Offsets that are known to lie on it, up to the next line.
};

} // namespace bodkin
