// Runs the structure matcher through the C interface, on a language small enough to lex here.
#pragma once

#include "base/codepattern.h"
#include "host/compiledpattern.h"

#include <algorithm>

namespace bodkin::testing {

/// It has /* */, //, and strings in " or ' with backslashes. An f before a string is part of it,
/// and makes what is in braces code.
inline std::vector<bodkin_region> plainRegions(std::string_view text)
{
    std::vector<bodkin_region> regions;
    const auto add = [&](std::size_t start, std::size_t end, std::uint32_t kind) {
        if (!regions.empty() && regions.back().end == start && regions.back().kind == kind)
            regions.back().end = end;
        else if (start < end)
            regions.push_back({start, end, kind});
    };
    const auto after = [&](std::string_view closer, std::size_t from) {
        const std::size_t at = text.find(closer, from);
        return at == std::string_view::npos ? text.size() : at + closer.size();
    };
    for (std::size_t at = 0; at < text.size();) {
        std::size_t start = at;
        if (text.substr(at, 2) == "/*" || text.substr(at, 2) == "//") {
            at = after(text[at + 1] == '*' ? "*/" : "\n", at + 2);
            add(start, at, BODKIN_REGION_COMMENT);
        } else if (const char quote = text[at++];
                   quote == '"' ||
                   (quote == '\'' && (start == 0 || !syntax::isDigit(text[start - 1])))) {
            const bool hasCode = start > 0 && text[start - 1] == 'f';
            start -= hasCode ? 1 : 0;
            while (at < text.size() && text[at] != quote) {
                if (hasCode && text[at] == '{') {
                    add(start, at, BODKIN_REGION_STRING);
                    start = at = after("}", at);
                } else {
                    at += text[at] == '\\' ? 2 : 1;
                }
            }
            at = std::min(at + 1, text.size());
            add(start, at, BODKIN_REGION_STRING);
        }
    }
    return regions;
}

/// Each match is followed by its groups.
using GroupList = std::vector<std::vector<std::pair<std::size_t, std::size_t>>>;

class PlainCode {
public:
    explicit PlainCode(std::string_view text) : m_text(text), m_regions(plainRegions(text)) {}

    Result<GroupList> scan(const CompiledPattern &pattern, std::size_t begin = 0,
                           std::size_t end = SIZE_MAX)
    {
        const auto find = [&](std::size_t from, std::size_t to) -> Result<bodkin_region> {
            m_askedUpTo = std::max(m_askedUpTo, to);
            const auto first = std::ranges::partition_point(
                m_regions, [&](const bodkin_region &region) { return region.end <= from; });
            return first != m_regions.end() && first->start < to ? *first : bodkin_region{};
        };
        const FindRegion regions = find;
        GroupList found;
        const Status status =
            pattern.scan({.text = m_text,
                          .begin = begin,
                          .end = std::min(end, m_text.size()),
                          .withGroups = true,
                          .regions = &regions},
                         [&](std::span<const bodkin_match> groups) {
                             found.emplace_back();
                             for (const bodkin_match &group : groups)
                                 found.back().emplace_back(group.start, group.end);
                             return true;
                         });
        return status ? Result<GroupList>(std::move(found)) : status.error();
    }

    std::size_t askedUpTo() const { return m_askedUpTo; }

private:
    std::string_view m_text;
    std::vector<bodkin_region> m_regions;
    std::size_t m_askedUpTo = 0;
};

} // namespace bodkin::testing
