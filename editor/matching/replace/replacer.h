#pragma once

#include "replace/origin.h"
#include "replace/replacementtemplate.h"
#include "scan/searcher.h"

namespace bodkin {

/// Which numbers the matches get for `\#`.
struct Numbering {
    Offset before = 0; ///< The last number that has been used.
    /// If `count` is set, the next goes to the match with this index, and the rest follow round.
    Offset first = 0;
    Offset count = 0;

    /// `ordinal` counts the matches from 1.
    Offset of(Offset ordinal) const
    {
        return before + (count > 0 ? (ordinal - 1 - first + count) % count + 1 : ordinal);
    }
    bool operator==(const Numbering &) const = default;
};

/// A text for each line of a term list. It is made once, as there may be very many.
struct TermTexts {
    std::vector<std::string> texts; ///< Their line breaks are LF.
    Summary all;
};

/// What the user asked to put in place of matches.
struct Replacement {
    std::string text; ///< UTF-8.
    bool preserveCase = false;
    Numbering numbering;
    bool isTemplate = false;                 ///< Whatever the matcher.
    std::shared_ptr<const TermTexts> byTerm; ///< If set, it stands for `text`.

    bool operator==(const Replacement &) const = default;
};

/// Says what each match becomes. Previews, Replace and Replace All all ask here.
class Replacer {
    Q_DECLARE_TR_FUNCTIONS(Replacer)

public:
    /// `lineBreak` is the document's usual one.
    static Result<Replacer> compile(const Searcher &searcher, const Replacement &replacement,
                                    std::string_view lineBreak);

    /// Whether expand() needs more than the match itself.
    bool usesGroups() const { return m_template && m_template->usesGroups(); }
    bool usesCounter() const { return m_template && m_template->usesCounter(); }
    /// Whether expanding can fail.
    bool calculates() const { return m_template && m_template->calculates(); }
    bool usesLine() const { return m_template && m_template->usesLine(); }
    /// Whether all that it adds to what it copies is ASCII without a line break, and so is written
    /// alike in any text.
    bool addsOnlyPlainText() const;
    bool addsOnlyAscii() const;
    bool mayAddLineBreaks() const { return added().lineBreaks() > 0; }
    bool mayAddCr() const { return added().cr > 0; }
    /// For a text that comes in parts: where this one starts.
    void setOrigin(Origin origin) { m_origin = origin; }
    Origin origin() const { return m_origin; }
    void setNumbering(const Numbering &numbering) { m_numbering = numbering; }
    /// What every match becomes, if that is the same for all.
    std::optional<std::string_view> constant() const;

    /// `groups` starts with the match; the counter numbers the replacements from 1. The result may
    /// be a view of `scratch`.
    Result<std::string_view> expand(std::span<const Match> groups, TextOf textOf,
                                    MatchNumbers numbers, std::string &scratch) const;

private:
    Status mapTerms(std::string_view pattern, std::string_view text);
    Summary added() const;

    std::optional<ReplacementTemplate> m_template;
    std::vector<std::string> m_texts; ///< One for all, or one for each line of a term list.
    bool m_preserveCase = false;
    Numbering m_numbering;
    Origin m_origin;
    std::shared_ptr<const TermTexts> m_byTerm;
    std::string m_lineBreak;
};

} // namespace bodkin
