#pragma once

#include "language/grammar.h"
#include "language/linematcher.h"

#include <map>

namespace bodkin::language {

/// All that the lexer knows at the start of a line.
struct LexerState {
    /// A context that is open.
    struct Frame {
        const Context *context = nullptr;
        RuleTable *table = nullptr;
        PatternPtr ownEnd;          ///< If the end depends on the start.
        std::uint64_t onceBits = 0; ///< Of the rules that may not come again.
        int ender = 0;              ///< The nearest outer frame whose end ends this one, if not 0.
        Region region = Region::Code;
        Style style = Style::Plain;
        Style edgeStyle = Style::Plain; ///< Of its start and its end.
        bool mutesStyles = false;

        // These keep a definition from going round in circles, and mean nothing beyond a line.
        Offset start = -1;
        const Context *emptyChild = nullptr; ///< The last child, if it was empty, and where.
        Offset emptyChildAt = -1;

        const Pattern *end() const { return ownEnd ? ownEnd.get() : context->end.get(); }
        bool operator==(const Frame &other) const;
    };

    /// A context that has started, and opens on the next line.
    struct Waiting {
        const Rule *rule = nullptr;
        PatternPtr ownEnd;
        Offset start = -1; ///< It means nothing beyond a line.

        bool operator==(const Waiting &other) const;
    };

    std::vector<Frame> frames; ///< None before the first line.
    std::vector<Waiting> waiting;

    bool operator==(const LexerState &) const = default;
};

/// Goes through lines as GtkSourceView does. It serves one thread.
///
/// To find only regions, it looks ahead for the next match that could change the region or the
/// state. Most lines have none, and are passed over. Where there is one, the rules that only give
/// colour are run up to it, as one of them may swallow it; so both kinds of detail agree.
class Lexer {
public:
    enum class Detail : std::uint8_t { Regions, Styles };

    /// A stretch of one look, which starts where the last one ended.
    struct Run {
        Offset end = 0;
        Region region = Region::Code;
        Style style = Style::Plain;
    };

    static constexpr std::size_t deepest = 4000;

    Lexer(const Grammar &grammar, LexerState state, Detail detail,
          const Cancellation &cancellation);

    /// Lexes whole lines, once. An error's position is that of its line.
    Result<std::vector<Run>> run(std::string_view text);
    const LexerState &state() const { return m_state; }

private:
    using Frame = LexerState::Frame;

    struct Ahead {
        std::size_t place = 0;
        bool isEnd = false;
    };

    void lexLine();
    bool step();
    std::size_t nextCandidate(std::size_t from, RuleTable::Cell least);
    Ahead nextLoud();
    bool tryHere();
    bool mayTry(const Rule &rule) const;
    bool tryRule(const Rule &rule);
    bool wait(const Rule &rule);
    void open(Frame frame, PatternPtr ownEnd);
    void openWaiting();
    Frame frameFor(const Rule &rule) const;
    PatternPtr endFor(const Context &context);
    int enderAt(int ender, std::size_t place);
    std::optional<std::size_t> endWithin(int ender, const Pattern &pattern);
    void closeFrom(std::size_t frame);
    void closeInnermost();
    void closeWithLine();
    bool matches(const Pattern &pattern, std::size_t place, Captures &captures,
                 std::size_t end = SIZE_MAX);
    void paint(std::size_t end, Region region, Style style);
    void paintBetweenMatches(std::size_t end);
    void paintMatch(Range match, const Frame &frame, const std::vector<SubPattern> &parts,
                    const Captures &captures, std::optional<Region> only = {});
    void giveUp(const QString &why);

    Frame &top() { return m_state.frames.back(); }
    Offset here() const { return m_base + static_cast<Offset>(m_place); }

    LexerState m_state;
    Detail m_detail;
    const Cancellation &m_cancellation;
    bool m_isFirstLine;
    std::optional<Error> m_error;
    std::vector<Run> m_runs;
    Captures m_captures;
    Captures m_scratch;

    std::string_view m_line;
    Offset m_base = 0;
    std::size_t m_place = 0;
    LineMatcher m_matcher;
    std::map<std::string, PatternPtr> m_ownEnds;
};

} // namespace bodkin::language
