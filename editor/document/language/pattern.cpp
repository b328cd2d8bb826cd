#include "language/pattern.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <array>
#include <charconv>

namespace bodkin::language {
namespace {

/// No installed definition refers to a group beyond the twentieth.
constexpr std::uint32_t mostGroups = 100;

PCRE2_SPTR unitsOf(std::string_view text)
{
    return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

/// The usual stack of 32 KiB is used up by a string of a few thousand escapes.
pcre2_match_context *limits()
{
    struct Limits {
        pcre2_match_context *context = pcre2_match_context_create(nullptr);
        pcre2_jit_stack *stack = pcre2_jit_stack_create(32 * KiB, 64 * MiB, nullptr);

        Limits()
        {
            if (context == nullptr)
                return;
            pcre2_jit_stack_assign(context, nullptr, stack);
            pcre2_set_heap_limit(context, 256 * MiB / KiB);
        }
        ~Limits()
        {
            pcre2_match_context_free(context);
            pcre2_jit_stack_free(stack);
        }
    };
    thread_local const Limits own;
    return own.context;
}

/// PCRE2 gives the length of the longest lookbehind, but not what is seen from within one: by
/// another, by `\b`, or by a `^` that more follows. It errs towards yes.
bool looksBackFromLookbehind(std::string_view source)
{
    int depth = 0; // within a lookbehind
    for (std::size_t i = 0; i < source.size(); ++i) {
        const std::string_view rest = source.substr(i);
        const bool opens = rest.starts_with("(?<=") || rest.starts_with("(?<!");
        if (depth > 0 && (opens || rest.starts_with("\\b") || rest.starts_with("\\B") ||
                          (rest[0] == '^' && !rest.starts_with("^)") && !rest.starts_with("^|"))))
            return true;
        if (rest[0] == '\\') {
            ++i;
        } else if (rest[0] == '[' && depth > 0) {
            for (i += rest.starts_with("[^") ? 2 : 1; i + 1 < source.size(); ++i) {
                i += source[i] == '\\' ? 1 : 0;
                if (i + 1 < source.size() && source[i + 1] == ']')
                    break;
            }
        } else if (opens || (depth > 0 && rest[0] == '(')) {
            ++depth;
        } else if (depth > 0 && rest[0] == ')') {
            --depth;
        }
    }
    return false;
}

Pattern::Outcome outcomeOf(int result)
{
    if (result >= 0)
        return Pattern::Outcome::Yes;
    return result == PCRE2_ERROR_NOMATCH ? Pattern::Outcome::No : Pattern::Outcome::GaveUp;
}

} // namespace

Captures::Captures() : m_data(pcre2_match_data_create(mostGroups, nullptr)), m_limits(limits())
{
    if (m_data == nullptr)
        throw std::bad_alloc();
    m_offsets = pcre2_get_ovector_pointer(m_data);
}

Captures::~Captures()
{
    pcre2_match_data_free(m_data);
}

std::optional<Range> Captures::group(const GroupNumbers &numbers) const
{
    for (const std::size_t number : numbers) {
        if (number < m_count && m_offsets[2 * number] != PCRE2_UNSET)
            return Range{static_cast<Offset>(m_offsets[2 * number]),
                         static_cast<Offset>(m_offsets[2 * number + 1])};
    }
    return std::nullopt;
}

Pattern::Pattern(std::string source, pcre2_code *code, Use use)
    : m_source(std::move(source)), m_code(code), m_use(use)
{
    pcre2_pattern_info(code, PCRE2_INFO_MAXLOOKBEHIND, &m_lookbehind);
    if (m_lookbehind == 1 && looksBackFromLookbehind(m_source))
        m_lookbehind = 2;
}

Pattern::~Pattern()
{
    pcre2_code_free(m_code);
    pcre2_code_free(m_machineCode);
    pcre2_code_free(m_partialCode);
}

Result<PatternPtr> Pattern::compile(std::string source, Use use)
{
    int error = 0;
    PCRE2_SIZE position = 0;
    // To optimise the start is to look for a required byte in the rest of the line, at each try.
    pcre2_code *code = pcre2_compile(unitsOf(source), source.size(),
                                     PCRE2_UTF | PCRE2_UCP | PCRE2_ANCHORED |
                                         PCRE2_NEVER_BACKSLASH_C | PCRE2_NO_START_OPTIMIZE,
                                     &error, &position, nullptr);
    if (code != nullptr)
        return PatternPtr(new Pattern(std::move(source), code, use));
    std::array<PCRE2_UCHAR, 256> message{};
    pcre2_get_error_message(error, message.data(), message.size());
    return Error::failed(QString::fromUtf8(reinterpret_cast<const char *>(message.data())));
}

GroupNumbers Pattern::groups(const std::string &name) const
{
    std::uint32_t number = 0;
    if (std::from_chars(name.data(), name.data() + name.size(), number).ec == std::errc())
        return {number};
    PCRE2_SPTR entry = nullptr;
    PCRE2_SPTR last = nullptr;
    const int size = pcre2_substring_nametable_scan(m_code, unitsOf(name), &entry, &last);
    GroupNumbers numbers;
    for (; size > 0 && entry <= last; entry += size)
        numbers.push_back(entry[0] * 256U + entry[1]);
    return numbers;
}

/// Only for a pattern that is tried, which in most texts few of a definition's are.
void Pattern::optimise() const
{
    study();
    m_machineCode = machineCodeFor(PCRE2_JIT_COMPLETE);
    m_isPrepared.store(true, std::memory_order_release);
}

/// PCRE2 works these out only for a pattern that it is to search for.
void Pattern::study() const
{
    int error = 0;
    PCRE2_SIZE position = 0;
    const std::unique_ptr<pcre2_code, void (*)(pcre2_code *)> studied(
        pcre2_compile(unitsOf(m_source), m_source.size(),
                      PCRE2_UTF | PCRE2_UCP | PCRE2_NO_DOTSTAR_ANCHOR, &error, &position, nullptr),
        pcre2_code_free);
    const auto fact = [&](std::uint32_t what) {
        std::uint32_t value = 0;
        pcre2_pattern_info(studied.get(), what, &value);
        return value;
    };
    // It does not say whether a letter may be in either case.
    const auto isCaseless = [](std::uint32_t unit) {
        return unit < Gap::wide && !QChar::isLetter(unit);
    };
    if (const std::uint32_t last = fact(PCRE2_INFO_LASTCODEUNIT); isCaseless(last))
        m_required = static_cast<char>(last);
    m_needsLineStart = (fact(PCRE2_INFO_ALLOPTIONS) & PCRE2_ANCHORED) != 0 &&
                       m_source.find("\\G") == std::string::npos;

    const std::uint8_t *bitmap = nullptr;
    pcre2_pattern_info(studied.get(), PCRE2_INFO_FIRSTBITMAP, static_cast<void *>(&bitmap));
    const std::uint32_t first = fact(PCRE2_INFO_FIRSTCODEUNIT);
    const bool hasOneFirst = fact(PCRE2_INFO_FIRSTCODETYPE) == 1 && first < Gap::wide;
    for (std::uint32_t byte = 0; byte < m_firstBytes.size(); ++byte) {
        if (hasOneFirst)
            m_firstBytes[byte] = byte == first || (!isCaseless(first) && byte == (first ^ 0x20U));
        else
            m_firstBytes[byte] = bitmap == nullptr || (bitmap[byte / 8] & (1U << (byte % 8))) != 0;
    }
}

/// Null if there is to be none, or can be none.
pcre2_code *Pattern::machineCodeFor(std::uint32_t mode) const
{
    pcre2_code *copy = m_use == Use::Often ? pcre2_code_copy(m_code) : nullptr;
    std::size_t size = 0;
    if (copy != nullptr && pcre2_jit_compile(copy, mode) == 0)
        pcre2_pattern_info(copy, PCRE2_INFO_JITSIZE, &size);
    if (size > 0)
        return copy;
    pcre2_code_free(copy);
    return nullptr;
}

int Pattern::run(const pcre2_code *machineCode, std::uint32_t options, std::string_view line,
                 std::size_t place, Captures &captures) const
{
    const int result =
        machineCode != nullptr
            ? pcre2_jit_match(machineCode, unitsOf(line), line.size(), place, options,
                              captures.m_data, captures.m_limits)
            : pcre2_match(m_code, unitsOf(line), line.size(), place, options | PCRE2_NO_UTF_CHECK,
                          captures.m_data, captures.m_limits);
    if (result >= 0)
        captures.m_count = result == 0 ? mostGroups : static_cast<std::uint32_t>(result);
    return result;
}

Pattern::Outcome Pattern::match(std::string_view line, std::size_t place, Captures &captures) const
{
    prepare();
    return outcomeOf(run(m_machineCode, 0, line, place, captures));
}

std::optional<Pattern::Outcome> Pattern::matchSoFar(std::string_view part, std::size_t place,
                                                    Captures &captures) const
{
    std::call_once(m_preparingPartial,
                   [this] { m_partialCode = machineCodeFor(PCRE2_JIT_PARTIAL_HARD); });
    const int result = run(m_partialCode, PCRE2_PARTIAL_HARD, part, place, captures);
    return result == PCRE2_ERROR_PARTIAL ? std::nullopt : std::optional(outcomeOf(result));
}

/// It matches the two bytes partially. A try that fails without reaching their end fails whatever
/// follows them, and what comes before them is out of the pattern's sight.
bool Pattern::mayMatchAt(Gap gap) const
{
    const bool startsLine = gap.before == '\n';
    if (gap.after == Gap::wide)
        return true;
    if (!startsLine && m_lookbehind > (gap.before == Gap::wide ? 0U : 1U))
        return !needsLineStart() &&
               (gap.after == '\n' || mayStartWith(static_cast<char>(gap.after)));
    std::string probe;
    if (!startsLine)
        probe += gap.before == Gap::wide ? ' ' : static_cast<char>(gap.before);
    const std::size_t place = probe.size();
    if (gap.after != '\n')
        probe += static_cast<char>(gap.after);
    thread_local const Captures scratch;
    return pcre2_match(m_code, unitsOf(probe), probe.size(), place,
                       gap.after == '\n' ? 0 : PCRE2_PARTIAL_HARD, scratch.m_data,
                       scratch.m_limits) != PCRE2_ERROR_NOMATCH;
}

bool Pattern::isWorthTryingAt(Gap gap) const
{
    if (m_use == Use::Once)
        return gap.before == '\n' || !needsLineStart();
    std::call_once(m_tabulating,
                   [this] { m_worth = std::vector<std::atomic<std::uint8_t>>(Gap::count); });
    std::atomic<std::uint8_t> &cell = m_worth[gap.index()];
    if (cell.load(std::memory_order_relaxed) == 0)
        cell.store(mayMatchAt(gap) ? 2 : 1, std::memory_order_relaxed);
    return cell.load(std::memory_order_relaxed) == 2;
}

} // namespace bodkin::language
