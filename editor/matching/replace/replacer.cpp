#include "replace/replacer.h"

#include "folding/preservecase.h"
#include "replace/linebreaks.h"
#include "text/vectorloops.h"

namespace bodkin {

Result<Replacer> Replacer::compile(const Searcher &searcher, const Replacement &replacement,
                                   std::string_view lineBreak)
{
    if (!replacement.byTerm && !isValidUtf8(replacement.text))
        return Error{Error::Kind::BadTemplate, tr("The replacement is not valid UTF-8.")};
    if (!replacement.byTerm &&
        (searcher.namesCr() || replacement.text.find('\r') != std::string::npos))
        lineBreak = "\n";

    Replacer replacer;
    replacer.m_preserveCase = replacement.preserveCase;
    replacer.m_numbering = replacement.numbering;
    if (searcher.isEmpty()) {
        replacer.m_texts.emplace_back();
    } else if (replacement.byTerm) {
        replacer.m_byTerm = replacement.byTerm;
        replacer.m_lineBreak = lineBreak;
    } else if (searcher.kind() == Matcher::Kind::TermList && !replacement.isTemplate) {
        if (const Status status = replacer.mapTerms(searcher.query().pattern, replacement.text);
            !status)
            return status.error();
    } else if (searcher.query().matcher->hasSyntax() || replacement.isTemplate) {
        const CompiledPattern &pattern = searcher.pattern(true);
        std::vector<std::string> names(pattern.groupCount() + 1);
        for (std::size_t group = 1; group < names.size(); ++group)
            names[group] = pattern.groupName(group);
        const auto kind = searcher.kind() == Matcher::Kind::Code ? ReplacementTemplate::For::Code
                                                                 : ReplacementTemplate::For::Regex;
        auto parsed = ReplacementTemplate::parse(replacement.text, names, lineBreak, kind);
        if (!parsed)
            return parsed.error();
        parsed->setSeesCr(searcher.namesCr());
        if (parsed->isConstant())
            (void)parsed->expand(
                {}, [](Range) { return std::string_view(); }, {}, replacer.m_texts.emplace_back());
        else
            replacer.m_template = std::move(*parsed);
    } else {
        replacer.m_texts.push_back(withLineBreaks(replacement.text, lineBreak));
    }
    return replacer;
}

Status Replacer::mapTerms(std::string_view pattern, std::string_view text)
{
    const auto terms = splitLines(pattern);
    const auto termCount =
        std::count_if(terms.begin(), terms.end(), [](auto term) { return !term.empty(); });
    auto lines = splitLines(text);
    if (lines.size() > 1 && lines.back().empty())
        lines.pop_back(); // A final line break only ends the last line.
    if (lines.size() == 1) {
        m_texts.emplace_back(lines.front());
        return {};
    }
    if (std::ssize(lines) != termCount) {
        return Error{
            Error::Kind::BadTemplate,
            tr("The replacement has %1 lines for %2 terms; give one line, or one for each term.")
                .arg(lines.size())
                .arg(termCount)};
    }
    auto line = lines.begin();
    for (const std::string_view term : terms)
        m_texts.emplace_back(term.empty() ? term : *line++);
    return {};
}

Summary Replacer::added() const
{
    Summary all = summarise(m_template ? m_template->literals() : std::string());
    for (const std::string &text : m_texts)
        all = all + summarise(text);
    return m_byTerm ? m_byTerm->all : all;
}

bool Replacer::addsOnlyPlainText() const
{
    const Summary all = added();
    return all.isAscii && all.lineBreaks() == 0;
}

bool Replacer::addsOnlyAscii() const
{
    return added().isAscii;
}

std::optional<std::string_view> Replacer::constant() const
{
    if (m_texts.size() != 1 || m_preserveCase)
        return std::nullopt;
    return m_texts.front();
}

Result<std::string_view> Replacer::expand(std::span<const Match> groups, TextOf textOf,
                                          MatchNumbers numbers, std::string &scratch) const
{
    std::string_view text;
    std::vector<Range> copied;
    if (m_template) {
        scratch.clear();
        numbers.counter = m_numbering.of(numbers.counter);
        if (const Status status = m_template->expand(groups, textOf, numbers, scratch,
                                                     m_preserveCase ? &copied : nullptr);
            !status)
            return status.error();
        text = scratch;
    } else if (m_byTerm) {
        text = m_byTerm->texts[static_cast<std::size_t>(groups.front().term)];
        if (m_byTerm->all.lf > 0)
            text = scratch = withLineBreaks(text, m_lineBreak);
    } else {
        text = m_texts[m_texts.size() == 1 ? 0 : static_cast<std::size_t>(groups.front().term)];
    }
    if (!m_preserveCase)
        return text;
    const auto taken = m_template ? m_template->partsUsed(groups) : std::vector<Range>();
    scratch = withCaseOf(textOf(groups.front()), text, copied, taken);
    return std::string_view(scratch);
}

} // namespace bodkin
