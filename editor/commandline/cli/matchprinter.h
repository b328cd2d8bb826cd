#pragma once

#include "cli/contextlines.h"
#include "cli/input.h"

namespace bodkin::cli {

/// Prints the matches of one input, which must come in order.
class MatchPrinter {
public:
    enum class Style : std::uint8_t { Lines, Offsets, Json };

    MatchPrinter(Output &output, Style style, std::string name, bool withName);

    /// `follows` says that another input's lines have been printed.
    void setContext(Context context, bool follows);

    void print(const TextStream::Segment &segment, const Match &match);
    /// Must be called at the end of each segment's shifts, to keep count of the lines.
    void finish(const TextStream::Segment &segment);

private:
    void advanceTo(const TextStream::Segment &segment, Offset offset);
    void count(std::string_view text);
    void printLine(const Rope &text, const Match &match);
    void printJsonString(std::string_view text);

    Output &m_output;
    Style m_style;
    std::string m_name;
    bool m_withName;
    std::string m_scratch;
    std::optional<ContextLines> m_context;
    bool m_hasPrinted = false;

    // The place up to which lines have been counted.
    Offset m_offset = 0;
    Offset m_line = 1;
    Offset m_column = 1;
    bool m_afterCr = false;
};

} // namespace bodkin::cli
