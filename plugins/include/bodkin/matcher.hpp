// A header-only C++20 helper for writing a matcher as a class:
//
//     class Mine {
//     public:
//         explicit Mine(const bodkin::plugin::Pattern &pattern);  // may throw Failure
//         void scan(bodkin::plugin::Scan &scan) const;            // calls found() and keepGoing()
//         std::size_t reach() const;                              // optional
//     };
//
//     const bodkin_matcher *bodkin_matcher_entry()
//     {
//         static const auto matcher = bodkin::plugin::describe<Mine>({.id = "mine", .name =
//         "Mine"}); return &matcher;
//     }
//
// To be traceable, make scan() a template that takes an observer too; see Tracer.
#pragma once

#include <bodkin/extensions.h>
#include <bodkin/matcher.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <exception>
#include <new>
#include <span>
#include <string>
#include <vector>

namespace bodkin::plugin {

using Bytes = std::span<const std::uint8_t>;

struct Pattern {
    Bytes bytes;
    std::uint32_t flags = 0;
    const std::int64_t *parameters = nullptr;
};

/// Throw this to end a compile or a scan with a status other than BODKIN_DONE.
struct Failure {
    bodkin_status status = BODKIN_BAD_PATTERN;
    std::string message;
    std::size_t position = BODKIN_NO_OFFSET;
};

/// A scan in progress. It batches matches and rations the polls for cancellation.
class Scan {
public:
    // The batch is written before it is read; clearing it would cost more than a short scan.
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init)
    explicit Scan(const bodkin_scan &raw) : m_raw(raw) {}

    const std::uint8_t *text() const { return m_raw.text; }
    std::size_t length() const { return m_raw.length; }
    std::size_t begin() const { return m_raw.begin; }
    std::size_t end() const { return m_raw.end; }
    std::size_t lastShift() const { return m_raw.last_shift; }
    std::uint32_t facts() const { return m_raw.abi_minor >= 1 ? m_raw.facts : 0; }
    const bodkin_scan &raw() const { return m_raw; }

    bool mayStart(std::size_t offset) const { return allows(offset, BODKIN_EDGE_START); }
    bool mayEnd(std::size_t offset) const { return allows(offset, BODKIN_EDGE_END); }

    void found(std::size_t start, std::size_t end, std::size_t term = 0)
    {
        m_batch[m_count++] = {start, end, term};
        if (m_count == m_batch.size())
            flush();
    }

    /// Reports `make(i)`, a bodkin_match, for each i below `count`, in a loop that vectorises.
    void foundEach(std::size_t count, const auto &make)
    {
        for (std::size_t done = 0; done < count;) {
            const std::size_t part = std::min(count - done, m_batch.size() - m_count);
            bodkin_match *out = &m_batch[m_count];
            for (std::size_t i = 0; i < part; ++i)
                out[i] = make(done + i);
            done += part;
            m_count += part;
            if (m_count == m_batch.size())
                flush();
        }
    }

    /// Counts `work` (about one for each byte looked at). When it returns false, return.
    bool keepGoing(std::size_t work)
    {
        m_work += work;
        return m_work < pollInterval ? !m_stopped : poll();
    }

    /// Like keepGoing(), but asks the host now.
    bool poll()
    {
        m_work = 0;
        flush();
        m_stopped = m_stopped || m_raw.cancelled(&m_raw) != 0;
        return !m_stopped;
    }

    /// For a matcher that reports by other means and was told to stop.
    void stop() { m_stopped = true; }

    bodkin_status finish()
    {
        flush();
        return m_stopped ? BODKIN_CANCELLED : BODKIN_DONE;
    }

private:
    static constexpr std::size_t pollInterval = std::size_t{1} << 17U;

    bool allows(std::size_t offset, int edge) const
    {
        return m_raw.allows == nullptr || m_raw.allows(&m_raw, offset, edge) != 0;
    }

    void flush()
    {
        if (m_count > 0 && !m_stopped)
            m_stopped = m_raw.report(&m_raw, m_batch.data(), m_count) != 0;
        m_count = 0;
    }

    const bodkin_scan &m_raw;
    std::size_t m_count = 0;
    std::size_t m_work = 0;
    bool m_stopped = false;
    std::array<bodkin_match, 256> m_batch;
};

struct Table {
    std::string name;
    std::string title;
    std::vector<std::string> columns;
    std::vector<std::int64_t> values; ///< Row after row.
    bool isTransitions = false;
};

/// See bodkin_step.
struct Step {
    std::uint32_t event = BODKIN_EVENT_MATCH;
    std::size_t shift = 0;
    std::size_t textOffset = BODKIN_NO_OFFSET;
    std::size_t knownBegin = 0;
    std::size_t knownEnd = 0;
    const char *table = nullptr;
    std::size_t row = 0;
    std::size_t column = 0;
    std::string sentence;
};

/// The observer of an ordinary scan: every call on it compiles to nothing.
struct NoTracer {
    static constexpr bool isDetailed() { return false; }
    void compared() {}
    void table(const auto & /*make*/) {}
    void step(const auto & /*make*/) {}
};

/// The observer of a traced scan. Tables and steps are passed as functions that make them, so
/// that they cost nothing when nobody looks.
class Tracer {
public:
    explicit Tracer(bodkin_tracer &raw) : m_raw(raw) {}

    bool isDetailed() const { return m_raw.step != nullptr; }
    void compared() { ++m_raw.comparisons; }

    void table(const auto &make)
    {
        if (m_raw.table == nullptr)
            return;
        const Table made = make();
        std::vector<const char *> columns;
        columns.reserve(made.columns.size());
        for (const std::string &column : made.columns)
            columns.push_back(column.c_str());
        const std::size_t rows = columns.empty() ? 0 : made.values.size() / columns.size();
        const bodkin_table raw{made.name.c_str(),
                               made.title.c_str(),
                               columns.data(),
                               columns.size(),
                               made.values.data(),
                               rows,
                               made.isTransitions ? 1U : 0U};
        m_raw.table(&m_raw, &raw);
    }

    void step(const auto &make)
    {
        if (m_raw.step == nullptr)
            return;
        const Step made = make();
        const bodkin_step raw{made.event,      made.shift,    made.textOffset,
                              made.knownBegin, made.knownEnd, made.table,
                              made.row,        made.column,   made.sentence.c_str()};
        m_raw.step(&m_raw, &raw);
    }

private:
    bodkin_tracer &m_raw;
};

/// The part of a bodkin_matcher that is description, with defaults.
struct Description {
    const char *id = nullptr;
    const char *name = nullptr;
    const char *description = nullptr;
    const char *preprocessing = nullptr;
    const char *matching = nullptr;
    std::uint32_t kind = BODKIN_KIND_LITERAL;
    std::uint32_t capabilities = 0;
    std::int32_t rank = 0;
    std::size_t maxPatternLength = 0;
    std::span<const bodkin_parameter> parameters = {}; // NOLINT(readability-redundant-member-init)
};

/// Runs `call`, which returns a status, and turns what it throws into one.
bodkin_status guarded(bodkin_error *error, const auto &call) noexcept
{
    try {
        return call();
    } catch (const Failure &failure) {
        (void)std::snprintf(error->message, sizeof error->message, "%s", failure.message.c_str());
        error->position = failure.position;
        return failure.status;
    } catch (const std::bad_alloc &) {
        return BODKIN_OUT_OF_MEMORY;
    } catch (const std::exception &exception) {
        (void)std::snprintf(error->message, sizeof error->message, "%s", exception.what());
        return BODKIN_GAVE_UP;
    } catch (...) {
        return BODKIN_GAVE_UP;
    }
}

namespace detail {

template <typename M>
concept Traceable = requires(const M &m, Scan &scan, Tracer &tracer) { m.scan(scan, tracer); };

template <typename M>
bodkin_status compile(const bodkin_pattern *pattern, void **compiled, bodkin_error *error)
{
    return guarded(error, [&] {
        *compiled =
            new M(Pattern{{pattern->bytes, pattern->length}, pattern->flags, pattern->parameters});
        return BODKIN_DONE;
    });
}

template <typename M, typename... Observer>
bodkin_status scanWith(const void *compiled, const bodkin_scan *raw, Observer... observer)
{
    return guarded(raw->error, [&] {
        Scan scan(*raw);
        static_cast<const M *>(compiled)->scan(scan, observer...);
        return scan.finish();
    });
}

template <typename M>
bodkin_status scan(const void *compiled, const bodkin_scan *raw)
{
    if constexpr (Traceable<M>)
        return scanWith<M>(compiled, raw, NoTracer());
    else
        return scanWith<M>(compiled, raw);
}

template <typename M>
const void *extension([[maybe_unused]] const char *name)
{
    if constexpr (Traceable<M>) {
        static const bodkin_trace trace{[](const void *c, const bodkin_scan *s, bodkin_tracer *t) {
            return scanWith<M>(c, s, Tracer(*t));
        }};
        if (std::strcmp(name, BODKIN_EXTENSION_TRACE) == 0)
            return &trace;
    }
    if constexpr (requires { M::extension(name); })
        return M::extension(name);
    return nullptr;
}

} // namespace detail

/// The descriptor for class M. A static M::extension(name), if there is one, offers more tables.
template <typename M>
bodkin_matcher describe(const Description &about)
{
    bodkin_matcher matcher{};
    matcher.abi_major = BODKIN_ABI_MAJOR;
    matcher.abi_minor = BODKIN_ABI_MINOR;
    matcher.id = about.id;
    matcher.name = about.name;
    matcher.description = about.description;
    matcher.preprocessing = about.preprocessing;
    matcher.matching = about.matching;
    matcher.kind = about.kind;
    matcher.capabilities = about.capabilities;
    matcher.rank = about.rank;
    matcher.max_pattern_length = about.maxPatternLength;
    matcher.parameters = about.parameters.data();
    matcher.parameter_count = about.parameters.size();
    matcher.compile = detail::compile<M>;
    matcher.scan = detail::scan<M>;
    matcher.release = [](void *compiled) { delete static_cast<M *>(compiled); };
    if constexpr (requires(const M &m) { m.reach(); })
        matcher.reach = [](const void *m) { return static_cast<const M *>(m)->reach(); };
    matcher.extension = detail::extension<M>;
    return matcher;
}

} // namespace bodkin::plugin
