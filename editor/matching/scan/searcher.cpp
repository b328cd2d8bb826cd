#include "scan/searcher.h"

#include "base/regexsyntax.h"
#include "folding/folding.h"
#include "scan/cuts.h"
#include "scan/options.h"
#include "text/vectorloops.h"

namespace bodkin {
namespace {

bool hasAttachingCharacter(std::string_view text)
{
    for (std::size_t at = asciiLength(text); at < text.size();) {
        const utf8::Unit unit = utf8::decode(text, at);
        if (unicode::attaches(unit.code))
            return true;
        at += unit.length;
    }
    return false;
}

/// Whether a regex that stays on its line is as well served by an empty line in each CRLF. It must
/// not look back across that line, and would lose the time saved if it matched there.
bool overlooksEmptyLines(const std::vector<syntax::Token> &tokens)
{
    using Token = syntax::Token;
    bool hasCaret = false;
    bool needsCharacter = false;
    for (auto token = tokens.begin(); token != tokens.end(); ++token) {
        const bool isAnchor = token->type == Token::Type::Anchor;
        if (token->looksAround() || (isAnchor && token->code == 'K') ||
            token->type == Token::Type::Verb || token->type == Token::Type::Setting ||
            token->type == Token::Type::Unknown)
            return false;
        hasCaret = hasCaret || (isAnchor && token->code == '^');
        const auto next = token + 1;
        needsCharacter =
            needsCharacter ||
            (token->type <= Token::Type::Class &&
             (next == tokens.end() || next->type != Token::Type::Quantifier || next->least > 0));
    }
    return needsCharacter || !hasCaret;
}

/// Each term keeps its line, even if nothing is left of it.
std::string foldedTerms(std::string_view pattern, const unicode::Folding &folding)
{
    std::string result;
    FoldedText term;
    for (const std::string_view line : splitLines(pattern)) {
        term.assign(line, folding);
        result.append(term.text()) += '\n';
    }
    return result.erase(result.find_last_not_of('\n') + 1);
}

} // namespace

std::vector<std::string_view> splitLines(std::string_view text)
{
    std::vector<std::string_view> lines;
    for (auto end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
        lines.push_back(text.substr(0, end > 0 && text[end - 1] == '\r' ? end - 1 : end));
        text.remove_prefix(end + 1);
    }
    lines.push_back(text);
    return lines;
}

Result<SearcherPtr> Searcher::compile(const Query &query, bool scoped)
{
    // 100,000 web addresses take about twice the usual limit.
    const Offset limit =
        maxPatternSize * (query.matcher->kind() == Matcher::Kind::TermList ? 4 : 1);
    if (std::ssize(query.pattern) > limit)
        return Error{Error::Kind::BadPattern,
                     tr("The pattern is longer than the limit of %1 MiB.").arg(limit / MiB)};
    if (!isValidUtf8(query.pattern))
        return Error{Error::Kind::BadPattern, tr("The pattern is not valid UTF-8.")};
    for (const OptionInfo &info : searchOptions()) {
        // What is usual is not asked for, and simply does not apply.
        const bool isWanted = info.field != nullptr && query.*info.field && !info.isUsual;
        if (const QString reason = isWanted ? info.whyNot(*query.matcher) : QString();
            !reason.isEmpty())
            return Error{Error::Kind::Unsupported, reason};
    }
    if (const auto values = query.matcher->resolve(query.parameters); !values)
        return values.error();

    const std::shared_ptr<Searcher> searcher(new Searcher(query));
    searcher->m_isScoped = scoped;
    searcher->m_reach = 0;
    const Status status =
        query.matcher->hasSyntax() ? searcher->prepareAsTyped() : searcher->prepareText();
    if (!status)
        return status.error();
    if (const Status rules = searcher->prepareLineRules(); !rules)
        return rules.error();
    if (!searcher->isEmpty())
        searcher->m_reach = searcher->m_folded->reach();
    if (searcher->m_direct && searcher->m_reach)
        searcher->m_reach = std::max(searcher->m_folded->reach(), searcher->m_direct->reach());
    return SearcherPtr(searcher);
}

Status Searcher::prepareAsTyped()
{
    if (m_query.pattern.empty())
        return {};
    const bool isRegex = kind() == Matcher::Kind::Regex;
    const auto tokens = isRegex ? syntax::readRegex(m_query.pattern) : std::vector<syntax::Token>();
    m_namesCr = syntax::namesCr(m_query.pattern, tokens);
    m_folding = {.lineEnds = isRegex && !m_namesCr, .standIns = isRegex};
    m_checksEdges = (m_query.wholeWord || m_isScoped) && m_query.matcher->can(BODKIN_CHECK_EDGES);
    m_foldedSource = m_query.pattern;
    const std::uint32_t flags =
        (m_query.ignoreCase ? BODKIN_IGNORE_CASE : 0) | (m_checksEdges ? BODKIN_CHECK_EDGES : 0) |
        (m_checksEdges && m_query.wholeWord && m_query.matcher->can(BODKIN_WHOLE_WORDS)
             ? BODKIN_WHOLE_WORDS
             : 0);
    const auto compiled =
        CompiledPattern::compile(m_query.matcher, m_foldedSource, m_query.parameters, flags);
    if (!compiled)
        return compiled.error();
    m_folded = m_direct = std::make_shared<CompiledPattern>(*compiled);
    m_cuts = isRegex ? Cuts::of(*m_folded, m_folding.lineEnds) : nullptr;
    m_folding.doublesCrlf = m_cuts && m_cuts->sealsLines() && overlooksEmptyLines(tokens);
    m_hasHorizon = m_folded->hasHorizon();
    return {};
}

Status Searcher::prepareLineRules()
{
    for (const LineRule &rule : m_query.lineRules) {
        if (!rule.matcher)
            return Error::failed(tr("To choose lines, a matcher for regexes must be installed."));
        if (!isValidUtf8(rule.pattern))
            return Error::failed(tr("The regex for the lines is not valid UTF-8."));
        const auto compiled = CompiledPattern::compile(rule.matcher, rule.pattern);
        if (!compiled)
            return Error::failed(
                tr("In the regex for the lines: %1").arg(compiled.error().message));
        m_linePatterns.push_back(*compiled);
    }
    return {};
}

Status Searcher::prepareText()
{
    const bool isLiteral = kind() == Matcher::Kind::Literal;
    const bool isTermList = kind() == Matcher::Kind::TermList;
    m_checksEdges = !isLiteral;
    m_namesCr = !isTermList && m_query.pattern.find('\r') != std::string::npos;
    m_folding = {.letterCase = m_query.ignoreCase,
                 .composition = true,
                 .accents = m_query.ignoreAccents,
                 .space = m_query.ignoreSpace,
                 .typography = m_query.ignoreTypography,
                 .lineEnds = !m_namesCr && !isTermList};
    m_foldedSource =
        isTermList ? foldedTerms(m_query.pattern, m_folding) : folded(m_query.pattern, m_folding);
    if (m_foldedSource.empty())
        return {};

    const auto compiled =
        CompiledPattern::compile(m_query.matcher, m_foldedSource, m_query.parameters);
    if (!compiled) {
        Error error = compiled.error();
        if (m_foldedSource.size() != m_query.pattern.size())
            error.position = -1; // It would be a position in the folded pattern.
        return error;
    }
    m_folded = std::make_shared<CompiledPattern>(*compiled);
    if (kind() == Matcher::Kind::Approximate)
        return {}; // Any character may be part of a match, so all must be folded.

    // What the pattern cannot match in any spelling need not be folded.
    m_folding.composition = m_folding.accents || hasAttachingCharacter(m_foldedSource);
    m_folding.lineEnds = m_folding.lineEnds && m_foldedSource.find('\n') != std::string::npos;

    m_shortcut = Shortcut::find(m_foldedSource, m_folding,
                                isLiteral && m_query.matcher->spellings() != nullptr);
    if (!m_shortcut)
        return {};
    const std::span spellings = m_shortcut->spellings();
    if (spellings.size() == 1 && spellings[0] == m_foldedSource) {
        m_direct = m_folded;
    } else if (const auto direct = CompiledPattern::compile(
                   m_query.matcher, spellings[0], m_query.parameters, 0, spellings.subspan(1))) {
        m_direct = std::make_shared<CompiledPattern>(*direct);
    } else {
        m_shortcut.reset();
    }
    return {};
}

bool Searcher::mustFold(std::string_view window, const Summary &around) const
{
    if (m_query.matcher->hasSyntax())
        return m_folding.lineEnds && around.cr > 0;
    return !m_shortcut || !m_shortcut->isSafeFor(window, around);
}

} // namespace bodkin
