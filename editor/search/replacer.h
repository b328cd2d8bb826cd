#pragma once

#include "search/replacementtemplate.h"
#include "search/searcher.h"

namespace bodkin {

/// What the user asked to put in place of matches.
struct Replacement {
    std::string text; ///< UTF-8.
    bool preserveCase = false;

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
    /// Whether all that it adds to what it copies is ASCII without a line break, and so is written
    /// alike in any text.
    bool addsOnlyPlainText() const;
    /// For a text that comes in parts: how many replacements the earlier ones have had.
    void setReplacedBefore(Offset count) { m_replacedBefore = count; }
    /// What every match becomes, if that is the same for all.
    std::optional<std::string_view> constant() const;

    /// `groups` starts with the match; `counter` numbers the replacements from 1. The result may
    /// be a view of `scratch`.
    std::string_view expand(std::span<const Match> groups, TextOf textOf, Offset counter,
                            std::string &scratch) const;

private:
    Status mapTerms(std::string_view pattern, std::string_view text);

    std::optional<ReplacementTemplate> m_template;
    std::vector<std::string> m_texts; ///< One for all, or one for each line of a term list.
    bool m_preserveCase = false;
    Offset m_replacedBefore = 0;
};

} // namespace bodkin
