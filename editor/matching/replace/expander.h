#pragma once

#include "replace/replacer.h"
#include "scan/scanner.h"

namespace bodkin {

/// Says what one match after another becomes, for one thread. A result lasts until the next.
class Expander {
public:
    /// The replacer must outlive it.
    explicit Expander(const Replacer &replacer)
        : m_replacer(replacer), m_constant(replacer.constant()), m_usesLine(replacer.usesLine())
    {
    }

    /// How the matches are to be found.
    Scanner::Mode scanMode() const
    {
        return m_replacer.usesGroups() ? Scanner::Mode::Groups : Scanner::Mode::Disjoint;
    }

    /// During a scan. `counter` numbers the replacements from 1. An error names the match's place.
    Result<std::string_view> expand(std::span<const Match> groups, const Scanner &scanner,
                                    Offset counter)
    {
        if (m_constant)
            return *m_constant;
        const Window &window = scanner.window();
        return expand(
            groups, scanner.subject().text(), [&](Range range) { return window.real(range); },
            counter);
    }
    Result<std::string_view> expand(std::span<const Match> groups, const Rope &text, Offset counter)
    {
        return expand(
            groups, text, [&](Range range) { return text.view(range, m_source); }, counter);
    }

private:
    Result<std::string_view> expand(std::span<const Match> groups, const Rope &text, TextOf textOf,
                                    Offset counter);
    Offset lineAt(const Rope &text, Offset place);

    const Replacer &m_replacer;
    std::optional<std::string_view> m_constant;
    bool m_usesLine;
    Rope m_counted;
    Summary m_before; ///< Of that text, up to the last match.
    std::string m_source;
    std::string m_made;
};

} // namespace bodkin
