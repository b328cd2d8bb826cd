#pragma once

#include "walk/glob.h"

namespace bodkin {

/// The lines of one file in the syntax of .gitignore.
class IgnoreRules {
public:
    /// What the last rule that matches says.
    enum class Verdict : std::uint8_t { None, Matched, Negated };

    /// Like git, it passes over a line that is malformed.
    static IgnoreRules parse(std::string_view text, GlobOptions options = {});
    /// Returns whether the rule is well formed.
    bool add(std::string_view rule, GlobOptions options = {});

    bool isEmpty() const { return m_rules.empty(); }
    /// `path` starts at the folder that the rules are for. The folders on its way are not judged.
    Verdict judge(std::string_view path, bool isFolder) const;

private:
    struct Rule {
        bool isNegated = false;
        bool needsFolder = false;
        bool isAnchored = false; ///< If not, it is matched with the name alone.
        Glob glob;
    };

    std::vector<Rule> m_rules; ///< In the order of their lines.
};

} // namespace bodkin
