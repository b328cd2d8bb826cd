#include "regex/plan.h"

#include "regex/forward.h"
#include "regex/outline.h"

namespace bodkin::plugin {
namespace {

/// An attempt may read a character for each step, and reading back over the approach may make a
/// state for each of its own. So `(?s)Milton.{0,2000}Dryden` goes by the first name.
std::size_t surchargeOf(const Literals::Setting &setting, const Nfa &nfa)
{
    const auto isInApproach = [&](const Nfa::Step &step) {
        return step.op == Nfa::Op::Take &&
               std::ranges::any_of(setting.approach, [&](const Excerpt &excerpt) {
                   return excerpt.holds(step.source);
               });
    };
    const auto length = static_cast<std::size_t>(std::ranges::count_if(nfa.steps, isInApproach));
    return nfa.steps.size() * (3 + length / 16);
}

} // namespace

Plan::Plan(const Pattern &pattern)
    : checksEdges((pattern.flags & BODKIN_CHECK_EDGES) != 0),
      m_source({reinterpret_cast<const char *>(pattern.bytes.data()), pattern.bytes.size()},
               (pattern.flags & BODKIN_IGNORE_CASE) != 0),
      m_options(PCRE2_MULTILINE | PCRE2_NEVER_BACKSLASH_C | PCRE2_USE_OFFSET_LIMIT |
                ((pattern.flags & BODKIN_IGNORE_CASE) != 0 ? PCRE2_CASELESS : 0)),
      m_suitsAscii(m_source.suitsAscii())
{
    try {
        m_asTyped = std::make_unique<Code>(m_source.plain(), m_options | PCRE2_UTF | PCRE2_UCP);
    } catch (Failure &failure) {
        failure.position = m_source.positionOf(failure.position);
        throw;
    }
    limits = limitsFor(m_source.text());
    groupCount = m_asTyped->info<std::uint32_t>(PCRE2_INFO_CAPTURECOUNT);

    // pcre2_jit_match() overlooks these two.
    matchOptions = (m_source.has("NOTEMPTY") ? PCRE2_NOTEMPTY : 0) |
                   (m_source.has("NOTEMPTY_ATSTART") ? PCRE2_NOTEMPTY_ATSTART : 0);
    setsNewline = m_source.setsNewline();
    resetsStart = m_source.hasAnchor('K');
    knowsStarts = !resetsStart && !m_source.hasAnchor('G');
    // These depend on where a call started, or carry a decision from one start to the next.
    isDivisible = !m_source.hasAnchor('G') && !m_source.has("SKIP") && !m_source.has("COMMIT") &&
                  !m_source.has("NOTEMPTY_ATSTART");
    mayCheckLater = !m_source.hasVerbs();

    for (const Token &token : m_source.tokens()) {
        if (token.type == Token::Type::Setting && !token.name(m_source.text()).starts_with('U'))
            obstacle = "the setting " + std::string(token.text(m_source.text()));
    }
    if (const auto tree = Tree::of(m_source))
        analyse(*tree, pattern.flags);
    else if (isLinear())
        obstacle = "syntax that versions of PCRE2 read differently, such as {,3}";
    if (!isLinear()) // The largest form must fit too.
        code(Text::Utf8, checksEdges ? Edges::Checked : Edges::Free);
}

void Plan::analyse(const Tree &tree, std::uint32_t flags)
{
    cuts = Cuts::of(tree);
    try {
        if (isLinear())
            nfa = nfaOf(tree, flags, Fidelity::Exact);
    } catch (const Obstacle &found) {
        obstacle = found.what;
    }
    runsForwards = isLinear() && ForwardAutomaton::suits(nfa);
    mostTaken = isLinear() ? mostTakenBy(nfa) : std::nullopt;
    if (!isLinear() && (!isDivisible || m_source.hasVerbs()))
        return;
    sieve.emplace(outlineOf(tree, (flags & BODKIN_WHOLE_WORDS) != 0));
    leadingRun = leadingRunOf(tree);
    try {
        if (!isLinear())
            nfa = nfaOf(tree, flags, Fidelity::Loose);
    } catch (const Obstacle &) {
        return;
    }
    literals = Literals::of(tree);
    if (isLarge()) {
        for (const Literals::Setting &setting : literals.settings)
            surcharges.push_back(surchargeOf(setting, nfa));
    }
}

const Code &Plan::code(Text text, Edges edges) const
{
    text = text == Text::Ascii && !m_suitsAscii ? Text::Utf8 : text;
    Form &form = m_forms[static_cast<std::size_t>(text)][static_cast<std::size_t>(edges)];
    std::call_once(form.once, [&] { form.code = compile(text, edges); });
    return *form.code;
}

std::unique_ptr<Code> Plan::compile(Text text, Edges edges) const
{
    // Making repeats possessive assumes that nothing can fail once the pattern's end is reached.
    const std::uint32_t options = m_options | (text == Text::Ascii ? 0 : PCRE2_UTF | PCRE2_UCP) |
                                  (text == Text::Unknown ? PCRE2_MATCH_INVALID_UTF : 0) |
                                  (edges == Edges::Checked ? PCRE2_NO_AUTO_POSSESS : 0);
    Source::Form form{.isForAscii = text == Text::Ascii, .checksEdges = edges == Edges::Checked};
    while (true) {
        try {
            return std::make_unique<Code>(m_source.rewritten(form), options);
        } catch (Failure &failure) { // It has grown too large.
            failure.position = BODKIN_NO_OFFSET;
            if (form.firstSpareGroup > 0)
                throw;
            form.firstSpareGroup = static_cast<std::uint32_t>(groupCount) + 1;
        }
    }
}

} // namespace bodkin::plugin
