#include "regex/pcresearch.h"

namespace bodkin::plugin {
namespace {

/// With these two, a call takes a third of a second at the very worst.
constexpr std::uint32_t lowestLimit = 4096;
constexpr std::size_t longestStride = std::size_t{64} * 1024;
/// Under a second of backtracking from one start.
constexpr std::uint32_t usualHighestLimit = 50'000'000;
constexpr std::size_t largestStack = std::size_t{2} << 30U;

Plan::Text textOf(const Scan &scan)
{
    if ((scan.facts() & BODKIN_TEXT_ASCII) != 0)
        return Plan::Text::Ascii;
    return (scan.facts() & BODKIN_TEXT_UTF8) != 0 ? Plan::Text::Utf8 : Plan::Text::Unknown;
}

/// On ARM64, the JIT of PCRE2 10.42 loads a vector from just past the text when it looks for a
/// start near its end. That faults if another page begins there, and nothing is mapped to it.
bool jitMayFault([[maybe_unused]] const Scan &scan, [[maybe_unused]] std::size_t lastStart)
{
#ifdef __aarch64__
    constexpr std::size_t reach = 64;
    constexpr std::size_t smallestPage = 4096;
    const auto end = reinterpret_cast<std::uintptr_t>(scan.text()) + scan.length();
    return lastStart + reach >= scan.length() && (end + reach) % smallestPage <= reach;
#else
    return false;
#endif
}

} // namespace

PcreSearch::PcreSearch(const Plan &plan, Workspace &workspace, Scan &scan)
    : m_plan(plan), m_scan(scan), m_text(textOf(scan)), m_from(scan.begin())
{
    if (plan.sieve && m_text != Plan::Text::Unknown)
        m_starts.emplace(plan, workspace, scan);
}

const PCRE2_SIZE *PcreSearch::next()
{
    constexpr std::size_t workOfACall = 512;
    while (m_scan.keepGoing(workOfACall) && moveToStart()) {
        std::size_t last = lastStart();
        if (tryStarts(last)) {
            if (m_offsets[1] > m_scan.end())
                break;
            m_from = m_offsets[1];
            m_lastEmpty = m_offsets[0] == m_from ? m_from : SIZE_MAX;
            return m_offsets;
        }
        m_scan.keepGoing(16 * (last - m_from));
        m_stride = std::min(2 * m_stride, longestStride);
        m_from =
            std::max(characterFrom(m_scan, last + 1),
                     m_starts && m_plan.leadingRun ? endOfLeadingRun(m_plan, m_scan, m_from) : 0);
    }
    return nullptr;
}

bool PcreSearch::moveToStart()
{
    for (; m_from <= m_scan.lastShift(); m_from = characterFrom(m_scan, m_from + 1)) {
        m_from = m_starts ? m_starts->next(m_from) : m_from;
        if (m_from > m_scan.lastShift())
            break;
        // A failed attempt speaks for the rest of a leading run, so it must be one that may start.
        // PCRE2 reasons in the same way about a pattern that starts with `.*`.
        const bool mustBeAllowed =
            m_plan.checksEdges && m_plan.knowsStarts && (!m_starts || m_plan.leadingRun);
        if (!mustBeAllowed || m_scan.mayStart(m_from))
            return true;
    }
    return false;
}

std::size_t PcreSearch::lastStart() const
{
    std::size_t last = m_plan.isDivisible ? m_from + m_stride - 1 : SIZE_MAX;
    if (m_starts)
        return m_plan.leadingRun ? m_from
                                 : std::min({last, m_starts->lastNearby(), m_scan.lastShift()});
    // Under (*CRLF) a search steps over both at once, so the next call must not start between them.
    if (last < m_scan.lastShift() && m_scan.text()[last] == '\r' && m_scan.text()[last + 1] == '\n')
        ++last;
    return std::min(last, m_scan.lastShift());
}

/// Whether there is a match from a start up to `last`, which it may lower.
bool PcreSearch::tryStarts(std::size_t &last)
{
    using enum Plan::Edges;
    Plan::Edges edges = m_plan.checksEdges && !m_plan.mayCheckLater ? Checked : Free;
    for (std::uint32_t limit = lowestLimit;;) {
        const int result = call(edges, last);
        if (result >= 0 && edges == Free && m_plan.checksEdges &&
            !hasAllowedEdges(m_offsets[0], m_offsets[1])) {
            edges = Checked;
            continue;
        }
        if (result >= 0 || result == PCRE2_ERROR_NOMATCH || !m_scan.poll()) {
            if (limit != lowestLimit)
                pcre2_set_match_limit(m_context.get(), lowestLimit);
            return result >= 0;
        }
        if (result == PCRE2_ERROR_JIT_STACKLIMIT && m_stackSize < largestStack) {
            growStack();
        } else if (result != PCRE2_ERROR_MATCHLIMIT) {
            throw Failure{result == PCRE2_ERROR_NOMEMORY ? BODKIN_OUT_OF_MEMORY : BODKIN_GAVE_UP,
                          errorText(result)};
        } else if (m_stride = 1; lastStart() < last) {
            last = lastStart();
        } else if (limit == lowestLimit && !isWorthMore()) {
            return false;
        } else if (const std::uint32_t highest =
                       limit < usualHighestLimit / 8 ? UINT32_MAX : highestLimit();
                   limit < highest) {
            limit = static_cast<std::uint32_t>(std::min<std::uint64_t>(8ULL * limit, highest));
            pcre2_set_match_limit(m_context.get(), limit);
        } else {
            throw Failure{BODKIN_GAVE_UP,
                          "the pattern backtracks too much on this text, and " +
                              (m_plan.isLinear() ? "invalid UTF-8" : m_plan.obstacle) +
                              " keeps it from the linear engine"};
        }
    }
}

/// Whether the one start in hand passes every filter.
bool PcreSearch::isWorthMore()
{
    if (!m_starts)
        return true;
    m_starts->siftFromNowOn();
    return m_starts->next(m_from) == m_from && m_starts->reachesLandmarks(m_from);
}

int PcreSearch::call(Plan::Edges edges, std::size_t last)
{
    const Engine &engine = m_engines[static_cast<std::size_t>(edges)];
    if (engine.code == nullptr)
        prepare(edges);
    // Given a limit inside a character, the JIT would go on to try the next one.
    while (last > m_from && last < m_scan.length() && (m_scan.text()[last] & 0xC0U) == 0x80)
        --last;
    // Seeking the start of a line under (*CRLF), the JIT overlooks one that is at the limit.
    const bool isShort = m_plan.setsNewline && last < m_scan.lastShift();
    pcre2_set_offset_limit(m_context.get(), isShort ? characterFrom(m_scan, last + 1) : last);
    // Without the promise, the interpreter would check all the rest of the text at each call.
    const std::uint32_t options = m_plan.matchOptions |
                                  (m_from == m_lastEmpty ? PCRE2_NOTEMPTY_ATSTART : 0) |
                                  (m_text == Plan::Text::Unknown ? 0 : PCRE2_NO_UTF_CHECK);
    if (jitMayFault(m_scan, last))
        return pcre2_match(engine.code, m_scan.text(), m_scan.length(), m_from,
                           options | PCRE2_NO_JIT, m_data.get(), m_context.get());
    return engine.match(engine.code, m_scan.text(), m_scan.length(), m_from, options, m_data.get(),
                        m_context.get());
}

/// Put off, since most scans of most patterns never get as far as PCRE2.
void PcreSearch::prepare(Plan::Edges edges)
{
    const Code &code = m_plan.code(m_text, edges);
    m_engines[static_cast<std::size_t>(edges)] = {code.get(), code.matchFunction()};
    if (m_data)
        return;
    m_data.reset(allocated(pcre2_match_data_create_from_pattern(m_plan.asTyped().get(), nullptr)));
    m_offsets = pcre2_get_ovector_pointer(m_data.get());
    m_context.reset(allocated(pcre2_match_context_create(nullptr)));
    pcre2_set_callout(m_context.get(), answerCallout, this);
    pcre2_set_heap_limit(m_context.get(), largestStack / 1024);
    pcre2_set_match_limit(m_context.get(), lowestLimit);
}

bool PcreSearch::hasAllowedEdges(std::size_t start, std::size_t end) const
{
    return end <= m_scan.end() && m_scan.mayEnd(end) && m_scan.mayStart(start);
}

int PcreSearch::answerCallout(pcre2_callout_block *block, void *search)
{
    const PcreSearch &self = *static_cast<const PcreSearch *>(search);
    switch (block->callout_number) {
    case AtStart:
        return self.m_scan.mayStart(block->start_match) ? 0 : 1;
    case AtEnd:
        return self.hasAllowedEdges(block->start_match, block->current_position) ? 0 : 1;
    case InsideCrLf:
        return block->current_position == block->start_match ? 1 : 0;
    default:
        return 0;
    }
}

/// An honest pattern may need a few steps for each byte that one match covers.
std::uint32_t PcreSearch::highestLimit() const
{
    const Bytes rest(m_scan.text() + m_from, m_scan.length() - m_from);
    const std::uint64_t reach = m_plan.cuts ? m_plan.cuts->distanceIn(rest) : rest.size();
    return static_cast<std::uint32_t>(
        std::clamp<std::uint64_t>(16 * reach, usualHighestLimit, 2'000'000'000));
}

void PcreSearch::growStack()
{
    m_stackSize *= 16;
    m_stack.reset();
    m_stack.reset(allocated(pcre2_jit_stack_create(m_stackSize, m_stackSize, nullptr)));
    pcre2_jit_stack_assign(m_context.get(), nullptr, m_stack.get());
}

} // namespace bodkin::plugin
