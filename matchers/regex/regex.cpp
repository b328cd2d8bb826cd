// Regular expressions through PCRE2 and its JIT.

#include "regex/pacer.h"

#include <bodkin/matcher.hpp>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <memory>
#include <string_view>

namespace bodkin::plugin {
namespace {

template <auto Free>
struct Deleter {
    void operator()(auto *pointer) const { Free(pointer); }
};
template <typename T, auto Free>
using Owned = std::unique_ptr<T, Deleter<Free>>;
using Code = Owned<pcre2_code, pcre2_code_free>;

template <typename T>
T *allocated(T *pointer)
{
    if (pointer == nullptr)
        throw std::bad_alloc();
    return pointer;
}

std::string errorText(int code)
{
    std::array<PCRE2_UCHAR, 200> buffer{};
    pcre2_get_error_message(code, buffer.data(), buffer.size());
    return reinterpret_cast<const char *>(buffer.data());
}

Code compileCode(std::string_view source, std::uint32_t options)
{
    const Owned<pcre2_compile_context, pcre2_compile_context_free> context(
        allocated(pcre2_compile_context_create(nullptr)));
    pcre2_set_newline(context.get(), PCRE2_NEWLINE_LF);
    options |= PCRE2_UTF | PCRE2_UCP | PCRE2_MATCH_INVALID_UTF | PCRE2_MULTILINE |
               PCRE2_NEVER_BACKSLASH_C | PCRE2_USE_OFFSET_LIMIT;
    int error = 0;
    PCRE2_SIZE position = 0;
    Code code(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(source.data()), source.size(), options,
                            &error, &position, context.get()));
    if (!code)
        throw Failure{BODKIN_BAD_PATTERN, errorText(error), position};
    return code;
}

bool contains(std::string_view text, std::string_view part)
{
    return text.find(part) != std::string_view::npos;
}

/// The length of the settings such as (*NO_JIT) or (*LIMIT_HEAP=9), which must stay in front.
std::size_t settingsLength(std::string_view source)
{
    constexpr std::array<std::string_view, 9> settings{
        "(*UTF", "(*UCP", "(*NO", "(*LIMIT_", "(*BSR_", "(*CR", "(*LF", "(*ANY", "(*NUL"};
    std::size_t length = 0;
    const auto comesNext = [&](std::string_view setting) {
        return source.substr(length).starts_with(setting);
    };
    while (std::any_of(settings.begin(), settings.end(), comesNext))
        length = source.find(')', length) + 1;
    return length;
}

constexpr std::uint32_t startCallout = 251;
constexpr std::uint32_t endCallout = 252;

/// Puts callouts round a valid pattern, so that a match with a forbidden edge backtracks into its
/// other alternatives. `\E(?x)` and a line break end a quotation or comment that was left open.
std::string withEdgeChecks(std::string_view source)
{
    const std::size_t split = settingsLength(source);
    std::string result(source.substr(0, split));
    if (!contains(source, "\\K")) // Only then is the start known before the end is reached.
        result += "(?C" + std::to_string(startCallout) + ")";
    // In a recursion, the end of the pattern is not the end of the match.
    result += "(?:" + std::string(source.substr(split)) + "\\E(?x)\n)";
    return result + "(?(R)|(?C" + std::to_string(endCallout) + "))";
}

int checkEdges(pcre2_callout_block *block, void *data)
{
    const Scan &scan = *static_cast<const Scan *>(data);
    if (block->callout_number == startCallout)
        return scan.mayStart(block->start_match) ? 0 : 1;
    if (block->callout_number != endCallout)
        return 0;
    const std::size_t end = block->current_position;
    return end <= scan.end() && scan.mayEnd(end) && scan.mayStart(block->start_match) ? 0 : 1;
}

struct Traits {
    bool isJitted = false;
    bool isDivisible = true; ///< Whether searching stride by stride gives what one search gives.
    bool checksStarts = false;
};

/// What one scan needs besides the compiled pattern.
class Search {
public:
    Search(const pcre2_code *code, Traits traits, Scan &scan)
        : m_code(code), m_traits(traits), m_scan(scan),
          m_data(allocated(pcre2_match_data_create_from_pattern(code, nullptr))),
          m_context(allocated(pcre2_match_context_create(nullptr))),
          m_pacer(scan.length() - scan.begin())
    {
        pcre2_set_callout(m_context.get(), checkEdges, &scan);
        pcre2_set_heap_limit(m_context.get(), largestStack / 1024);
    }

    /// Calls `take(offsets)` with PCRE2's offset vector for each match, until it returns false.
    void run(const auto &take)
    {
        const PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(m_data.get());
        std::size_t from = m_scan.begin();
        // A pattern that starts with `.*` is tried only here and after line breaks, so here must
        // be a place where a match may start.
        while (m_traits.checksStarts && from < m_scan.lastShift() && !m_scan.mayStart(from))
            ++from;
        std::size_t last = beginStride(from);
        std::uint32_t options = 0;
        while (true) {
            const int result = (m_traits.isJitted ? pcre2_jit_match : pcre2_match)(
                m_code, m_scan.text(), m_scan.length(), from, options, m_data.get(),
                m_context.get());
            if (result >= 0) {
                if (offsets[1] > m_scan.end() || !take(offsets))
                    return;
                from = offsets[1];
                options = offsets[0] == offsets[1] ? PCRE2_NOTEMPTY_ATSTART : 0;
                if (from <= last && !m_pacer.isStrained())
                    continue;
                m_pacer.strideDone();
            } else if (result == PCRE2_ERROR_NOMATCH) {
                from = characterStart(last + 1);
                options = 0;
                m_pacer.strideDone();
            } else {
                recoverFrom(result);
            }
            if (from > m_scan.lastShift() || !m_scan.poll())
                return;
            last = beginStride(from);
        }
    }

private:
    static constexpr std::size_t largestStack = std::size_t{2} << 30U;

    /// The first offset from here on that is not inside a character.
    std::size_t characterStart(std::size_t offset) const
    {
        while (offset < m_scan.length() && (m_scan.text()[offset] & 0xC0U) == 0x80)
            ++offset;
        return offset;
    }

    /// Sets the limits for a call from `from`, and returns the last start that it tries.
    std::size_t beginStride(std::size_t from)
    {
        std::size_t last = m_scan.lastShift();
        if (m_traits.isDivisible)
            last = std::min(last, from + m_pacer.stride() - 1);
        pcre2_set_offset_limit(m_context.get(), last);
        pcre2_set_match_limit(m_context.get(), m_pacer.limit());
        return last;
    }

    /// Makes room for another try, or throws.
    void recoverFrom(int error)
    {
        if (error == PCRE2_ERROR_MATCHLIMIT) {
            if (!m_pacer.raiseLimit())
                throw Failure{BODKIN_GAVE_UP, "the pattern backtracks too much on this text"};
        } else if (error == PCRE2_ERROR_JIT_STACKLIMIT && m_stackSize < largestStack) {
            m_stackSize *= 16;
            m_stack.reset();
            m_stack.reset(allocated(pcre2_jit_stack_create(m_stackSize, m_stackSize, nullptr)));
            pcre2_jit_stack_assign(m_context.get(), nullptr, m_stack.get());
        } else {
            throw Failure{error == PCRE2_ERROR_NOMEMORY ? BODKIN_OUT_OF_MEMORY : BODKIN_GAVE_UP,
                          errorText(error)};
        }
    }

    const pcre2_code *m_code;
    Traits m_traits;
    Scan &m_scan;
    Owned<pcre2_match_data, pcre2_match_data_free> m_data;
    Owned<pcre2_match_context, pcre2_match_context_free> m_context;
    Owned<pcre2_jit_stack, pcre2_jit_stack_free> m_stack;
    std::size_t m_stackSize = std::size_t{32} * 1024; ///< What PCRE2 has without a stack of ours.
    Pacer m_pacer;
};

class Regex {
public:
    explicit Regex(const Pattern &pattern)
    {
        const std::string_view source(reinterpret_cast<const char *>(pattern.bytes.data()),
                                      pattern.bytes.size());
        const std::uint32_t options =
            (pattern.flags & BODKIN_IGNORE_CASE) != 0 ? PCRE2_CASELESS : 0;
        m_code = compileCode(source, options); // as typed, so that an error has the user's position
        if ((pattern.flags & BODKIN_CHECK_EDGES) != 0) {
            // That optimisation assumes that nothing can fail once the pattern's end is reached.
            m_code = compileCode(withEdgeChecks(source), options | PCRE2_NO_AUTO_POSSESS);
            m_traits.checksStarts = !contains(source, "\\K") && !contains(source, "\\G");
        }
        pcre2_jit_compile(m_code.get(), PCRE2_JIT_COMPLETE);
        m_traits.isJitted = info<std::size_t>(PCRE2_INFO_JITSIZE) > 0;
        // These depend on where a call started, or carry a decision from one start to the next.
        m_traits.isDivisible = !contains(source, "\\G") && !contains(source, "(*SKIP") &&
                               !contains(source, "(*COMMIT") &&
                               !contains(source, "(*NOTEMPTY_ATSTART");
    }

    void scan(Scan &scan) const
    {
        Search(m_code.get(), m_traits, scan).run([&](const PCRE2_SIZE *offsets) {
            scan.found(offsets[0], offsets[1]);
            return scan.keepGoing(256);
        });
    }

    static const void *extension(const char *name)
    {
        static const bodkin_captures captures{
            [](const void *self) { return static_cast<const Regex *>(self)->groupCount(); },
            [](const void *self, std::size_t group) {
                return static_cast<const Regex *>(self)->groupName(group);
            },
            [](const void *self, const bodkin_scan *raw, bodkin_report_groups report) {
                return guarded(raw->error, [&] {
                    return static_cast<const Regex *>(self)->scanGroups(*raw, report);
                });
            },
        };
        return std::strcmp(name, BODKIN_EXTENSION_CAPTURES) == 0 ? &captures : nullptr;
    }

private:
    template <typename T>
    T info(std::uint32_t what) const
    {
        T value{};
        pcre2_pattern_info(m_code.get(), what, static_cast<void *>(&value));
        return value;
    }

    std::size_t groupCount() const { return info<std::uint32_t>(PCRE2_INFO_CAPTURECOUNT); }

    const char *groupName(std::size_t group) const
    {
        // Each entry is a 16-bit group number, high byte first, and then the name.
        const auto *entry = info<PCRE2_SPTR>(PCRE2_INFO_NAMETABLE);
        for (auto left = info<std::uint32_t>(PCRE2_INFO_NAMECOUNT); left > 0; --left) {
            if (entry[0] * std::size_t{256} + entry[1] == group)
                return reinterpret_cast<const char *>(entry + 2);
            entry += info<std::uint32_t>(PCRE2_INFO_NAMEENTRYSIZE);
        }
        return nullptr;
    }

    bodkin_status scanGroups(const bodkin_scan &raw, bodkin_report_groups report) const
    {
        static_assert(PCRE2_UNSET == BODKIN_NO_OFFSET);
        Scan scan(raw);
        std::vector<bodkin_match> groups(groupCount() + 1);
        Search(m_code.get(), m_traits, scan).run([&](const PCRE2_SIZE *offsets) {
            for (std::size_t g = 0; g < groups.size(); ++g)
                groups[g] = {offsets[2 * g], offsets[2 * g + 1], 0};
            if (report(&raw, groups.data()) != 0)
                scan.stop();
            return scan.keepGoing(256);
        });
        return scan.finish();
    }

    Code m_code;
    Traits m_traits;
};

} // namespace
} // namespace bodkin::plugin

const bodkin_matcher *bodkin_matcher_entry()
{
    using namespace bodkin::plugin;
    static const bodkin_matcher matcher = describe<Regex>({
        .id = "regex",
        .name = "Regular expression",
        .description = "PCRE2 syntax, Unicode-aware, with ^ and $ at every line.",
        .preprocessing = "O(m)",
        .matching = "O(n) for most patterns; gives up where backtracking explodes",
        .kind = BODKIN_KIND_REGEX,
        .capabilities = BODKIN_IGNORE_CASE | BODKIN_CHECK_EDGES,
        .rank = 100,
    });
    return &matcher;
}
