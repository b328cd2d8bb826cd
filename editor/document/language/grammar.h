// A definition made ready for the lexer: its references resolved, and its regexes compiled.
#pragma once

#include "language/pattern.h"
#include "language/style.h"
#include "text/regions.h"

#include <array>
#include <deque>

namespace bodkin::language {

struct Context;

/// What a context does to the region around it.
struct Classes {
    std::optional<Region> starts;
    std::optional<Region> suspends;
    std::optional<Region> implies; ///< By its style, which counts only in code.

    bool isEmpty() const { return !starts && !suspends && !implies; }
    bool isComment() const { return starts == Region::Comment || implies == Region::Comment; }
    Region within(Region outer) const
    {
        if (implies && outer == Region::Code)
            return *implies;
        return starts.value_or(outer == suspends ? Region::Code : outer);
    }
};

/// A group of a match that looks different from the rest.
struct SubPattern {
    GroupNumbers groups;
    Style style = Style::Plain;
    Classes classes;
};

/// A context as another includes it.
struct Rule {
    const Context *context = nullptr;
    Style style = Style::Plain;
    bool mutesStyles = false;  ///< Its own, and those of all within it.
    std::uint64_t onceBit = 0; ///< Set if it may come only once.
};

/// For each gap, the rules of a context that may match there. It learns them as gaps are met, and
/// any thread may use it.
class RuleTable {
public:
    using Cell = std::uint8_t;
    static constexpr Cell nothing = 1;
    /// From here on, a rule that isLoud() or the context's end may match.
    static constexpr Cell firstLoud = 128;

    explicit RuleTable(const Context &context);

    Cell cell(Gap gap)
    {
        const Cell known = m_cells[gap.index()].load(std::memory_order_acquire);
        return known != 0 ? known : learn(gap);
    }
    const std::vector<const Rule *> &rules(Cell cell) const { return m_lists[cell]; }

private:
    Cell learn(Gap gap);

    const Context &m_context;
    std::array<std::atomic<Cell>, Gap::count> m_cells{};
    std::array<std::vector<const Rule *>, 256> m_lists; ///< The last has all, for want of room.
    std::mutex m_mutex;
    std::array<Cell, 2> m_next{nothing + 1, firstLoud};
};

struct Context {
    /// Some of an end's source, and then the text of a group of the start.
    struct EndPiece {
        std::string source;
        GroupNumbers groups;
    };

    PatternPtr start; ///< Null only for the outermost.
    PatternPtr end;
    std::vector<EndPiece> endPieces; ///< In place of `end`, if that depends on the start.
    bool isContainer = false;        ///< If not, it is over with the match of `start`.
    bool extendsParent = true;
    bool endsParent = false;
    bool endsWithLine = false;
    bool isFirstLineOnly = false;
    bool isOnceOnly = false;
    bool opensOnNextLine = false; ///< As a here-document does.
    bool joinsLines = false;      ///< While it is innermost, the next line has not come.
    bool stylesOnlyInside = false;
    Style style = Style::Plain;
    Classes classes;
    std::vector<SubPattern> startParts;
    std::vector<SubPattern> endParts;
    std::vector<Rule> rules;
    /// Simple rules that colour what the others leave, and so cannot change a region. May be null.
    std::unique_ptr<Context> colours;

    // These three are set by Grammar::finish().
    /// Whether a match can change the lexer's state or the region, and not just a colour.
    bool isLoud = false;
    bool hasQuietRules = false;
    bool quietRulesPassEnd = false;

    RuleTable &table() const;

private:
    mutable std::once_flag m_tabulating;
    mutable std::unique_ptr<RuleTable> m_table;
};

struct Grammar {
    std::deque<Context> contexts; ///< The outermost comes first.
    bool knowsComments = false;

    void finish();
};

using GrammarPtr = std::shared_ptr<const Grammar>;

} // namespace bodkin::language
