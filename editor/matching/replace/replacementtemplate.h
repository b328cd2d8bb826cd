#pragma once

#include "base/functionref.h"
#include "base/result.h"
#include "calculation/calculation.h"
#include "folding/casing.h"
#include "replace/syntaxspan.h"
#include "scan/query.h"

#include <span>

namespace bodkin {

/// Gives the text of a range. The view need only last until the next call.
using TextOf = FunctionRef<std::string_view(Range)>;

/// The replacement for a regex, with its groups, case operators, counter and calculations.
class ReplacementTemplate {
    Q_DECLARE_TR_FUNCTIONS(ReplacementTemplate)

public:
    /// In one for a code pattern, `${name...}` is a group too. In any other it is text.
    enum class For { Regex, Code };

    /// `groupNames` has an entry, possibly empty, for each group from 0 on. An error has the
    /// position of the fault. Line breaks become `lineBreak`, unless the template names CR.
    static Result<ReplacementTemplate> parse(std::string_view source,
                                             std::span<const std::string> groupNames,
                                             std::string_view lineBreak, For kind = For::Regex);

    /// What is not plain text in `source`. Mistakes are passed over.
    static std::vector<SyntaxSpan> spansOf(std::string_view source,
                                           std::span<const std::string> groupNames,
                                           For kind = For::Regex);

    /// A calculation sees LF for every line break, unless it is told to see the text as it is.
    void setSeesCr(bool seesCr) { m_seesCr = seesCr; }

    /// Whether it gives the same for every match.
    bool isConstant() const;
    /// Whether it uses a group other than the whole match.
    bool usesGroups() const;
    bool usesCounter() const;
    bool usesLine() const;
    bool calculates() const;
    /// All the text that it has of its own, with a sample of what a calculation may make.
    std::string literals() const;

    /// `groups` starts with the match; `copied` gets the ranges of `out` that come from groups or
    /// calculations. Only those can fail.
    Status expand(std::span<const Match> groups, TextOf textOf, MatchNumbers numbers,
                  std::string &out, std::vector<Range> *copied = nullptr) const;
    /// What its groups and calculations take of a match, counted from the start of that. The whole
    /// match, as `$0`, is no part.
    std::vector<Range> partsUsed(std::span<const Match> groups) const;

private:
    class Parser;

    struct Part {
        enum class Type : std::uint8_t {
            Text,
            Group,
            Counter,
            CaseOfRest,
            CaseOfNext,
            Calculation
        };

        Type type = Type::Text;
        std::string text;
        std::vector<std::size_t>
            groups; ///< Of several with one name, the first that is set counts.
        std::size_t width = 0;
        Casing casing = Casing::AsIs;
        std::optional<Calculation> calculation;
        std::vector<std::vector<std::size_t>> operands; ///< The `groups` for each of its own.
    };

    bool anyExpression(bool Expression::*property) const;
    Result<std::string_view> calculate(const Part &part, std::span<const Match> groups,
                                       TextOf textOf, MatchNumbers numbers,
                                       std::string &scratch) const;

    std::vector<Part> m_parts;
    std::string m_lineBreak;
    bool m_seesCr = false;
};

} // namespace bodkin
