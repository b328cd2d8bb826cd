#pragma once

#include "cli/output.h"

#include <deque>

namespace bodkin::cli {

/// How many lines are printed around those with matches.
struct Context {
    Offset before = 0;
    Offset after = 0;

    bool isWanted() const { return before > 0 || after > 0; }
};

/// Sees all of one input go by, and prints the lines near its matches as grep does.
class ContextLines {
public:
    /// A longer line is cut.
    static constexpr Offset longestLine = 1000;

    /// Each line starts with `prefix`. `follows` says that another input's have been printed.
    ContextLines(Output &output, Context context, std::string prefix, bool follows)
        : m_output(output), m_context(context), m_prefix(std::move(prefix)), m_follows(follows)
    {
    }

    void pass(std::string_view text);
    /// A match that starts here is about to be printed.
    void reachMatch();
    void reachEnd();

private:
    void endLine();
    void print(Offset number, std::string_view line);

    Output &m_output;
    Context m_context;
    std::string m_prefix;
    bool m_follows;
    Offset m_line = 1;
    Offset m_matched = 0; ///< The last line with a match.
    Offset m_printed = 0; ///< The last line printed.
    bool m_afterCr = false;
    std::string m_start;                ///< Of the current line.
    std::deque<std::string> m_previous; ///< Those before it that have not been printed.
};

} // namespace bodkin::cli
