#include "walk/ignorerules.h"

#include <algorithm>

namespace bodkin {
namespace {

/// A space after a backslash stays.
std::string_view withoutTrailingSpaces(std::string_view line)
{
    std::size_t end = 0;
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (line[at] == '\\')
            end = ++at + 1;
        else if (line[at] != ' ')
            end = at + 1;
    }
    return line.substr(0, end);
}

} // namespace

IgnoreRules IgnoreRules::parse(std::string_view text, GlobOptions options)
{
    IgnoreRules rules;
    if (constexpr std::string_view mark = "\xEF\xBB\xBF"; text.starts_with(mark))
        text.remove_prefix(mark.size());
    while (!text.empty()) {
        std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        line.remove_suffix(line.ends_with('\r') ? 1 : 0);
        if (!line.starts_with('#'))
            rules.add(withoutTrailingSpaces(line.substr(0, line.find('\0'))), options);
    }
    return rules;
}

bool IgnoreRules::add(std::string_view rule, GlobOptions options)
{
    const bool isNegated = rule.starts_with('!');
    rule.remove_prefix(isNegated ? 1 : 0);
    const bool needsFolder = rule.ends_with('/');
    rule.remove_suffix(needsFolder ? 1 : 0);
    const bool isAnchored = rule.find('/') != std::string_view::npos;
    rule.remove_prefix(rule.starts_with('/') ? 1 : 0);
    auto glob = rule.empty() ? std::nullopt : Glob::parse(rule, options);
    if (glob)
        m_rules.push_back({isNegated, needsFolder, isAnchored, std::move(*glob)});
    return glob.has_value();
}

IgnoreRules::Verdict IgnoreRules::judge(std::string_view path, bool isFolder) const
{
    const std::string_view name = path.substr(path.rfind('/') + 1);
    for (auto rule = m_rules.rbegin(); rule != m_rules.rend(); ++rule) {
        if ((isFolder || !rule->needsFolder) && rule->glob.matches(rule->isAnchored ? path : name))
            return rule->isNegated ? Verdict::Negated : Verdict::Matched;
    }
    return Verdict::None;
}

} // namespace bodkin
