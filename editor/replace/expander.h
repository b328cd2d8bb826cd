#pragma once

#include "replace/replacer.h"
#include "scan/scanner.h"

namespace bodkin {

/// Says what one match after another becomes, for one thread. A result lasts until the next.
class Expander {
public:
    /// The replacer must outlive it.
    explicit Expander(const Replacer &replacer)
        : m_replacer(replacer), m_constant(replacer.constant())
    {
    }

    /// How the matches are to be found.
    Scanner::Mode scanMode() const
    {
        return m_replacer.usesGroups() ? Scanner::Mode::Groups : Scanner::Mode::Disjoint;
    }

    /// During a scan. `counter` numbers the replacements from 1.
    std::string_view expand(std::span<const Match> groups, const Window &window, Offset counter)
    {
        if (m_constant)
            return *m_constant;
        return m_replacer.expand(
            groups, [&](Range range) { return window.real(range); }, counter, m_made);
    }
    std::string_view expand(std::span<const Match> groups, const Rope &text, Offset counter)
    {
        return m_replacer.expand(
            groups, [&](Range range) { return text.view(range, m_source); }, counter, m_made);
    }

private:
    const Replacer &m_replacer;
    std::optional<std::string_view> m_constant;
    std::string m_source;
    std::string m_made;
};

} // namespace bodkin
