#include "host/compiledpattern.h"

#include <QLocale>

#include <algorithm>
#include <cstring>
#include <exception>

namespace bodkin {
namespace {

const std::uint8_t *bytesOf(std::string_view text)
{
    return reinterpret_cast<const std::uint8_t *>(text.empty() ? "" : text.data());
}

} // namespace

/// The host's side of one call to a plugin's scan.
class CompiledPattern::Call {
public:
    Call(const CompiledPattern &pattern, const ScanRequest &request, Take take)
        : m_pattern(pattern), m_request(request), m_take(take), m_floor(request.begin)
    {
    }

    /// With `undecided`, it asks for that instead of the matches.
    Status run(std::size_t lastShift, std::size_t *undecided = nullptr)
    {
        const Matcher &matcher = m_pattern.matcher();
        const void *compiled = m_pattern.m_compiled.get();
        bodkin_error error; // NOLINT(cppcoreguidelines-pro-type-member-init)
        error.position = BODKIN_NO_OFFSET;
        error.message[0] = '\0';
        const bodkin_scan scan{BODKIN_ABI_MINOR,
                               bytesOf(m_request.text),
                               m_request.text.size(),
                               m_request.begin,
                               m_request.end,
                               lastShift,
                               report,
                               cancelled,
                               m_request.allows != nullptr ? allows : nullptr,
                               &error,
                               this,
                               m_request.facts};

        bodkin_status status = BODKIN_UNSUPPORTED;
        if (undecided != nullptr)
            status = matcher.horizon()->first_undecided(compiled, &scan, undecided);
        else if (m_request.withGroups && matcher.captures() != nullptr)
            status = matcher.captures()->scan(compiled, &scan, reportGroups);
        else if (m_request.tracer != nullptr && matcher.trace() != nullptr)
            status = matcher.trace()->scan(compiled, &scan, m_request.tracer);
        else if (!m_request.withGroups && m_request.tracer == nullptr)
            status = matcher.raw().scan(compiled, &scan);

        if (m_exception)
            std::rethrow_exception(m_exception);
        if (m_failure)
            return *m_failure;
        if (m_impossible) {
            return Error::failed(
                tr("The plugin %1 is faulty: it reported the impossible match %2–%3.")
                    .arg(matcher.id(), QString::number(m_impossible->start),
                         QString::number(m_impossible->end)));
        }
        if (m_satisfied)
            return {};
        if (isCancelled())
            return Error::cancelled();
        if (status != BODKIN_DONE)
            return errorFor(matcher, status, error);
        return {};
    }

    static int findRegion(const bodkin_scan *scan, std::size_t from, std::size_t to,
                          bodkin_region *region)
    {
        Call &call = of(scan);
        *region = {};
        to = std::min(to, scan->length);
        if (!call.mustStop() && from < to)
            call.lookUp(from, to, *region);
        return call.mustStop() ? 1 : 0;
    }

    static const char *language(const bodkin_scan *scan) { return of(scan).m_request.language; }

private:
    static Call &of(const bodkin_scan *scan) { return *static_cast<Call *>(scan->host); }

    static int report(const bodkin_scan *scan, const bodkin_match *matches, std::size_t count)
    {
        Call &call = of(scan);
        if (!call.mustStop() && count > 0 && call.check({matches, count}))
            call.hand({matches, count});
        return call.mustStop() ? 1 : 0;
    }

    static int reportGroups(const bodkin_scan *scan, const bodkin_match *first)
    {
        Call &call = of(scan);
        const std::span groups(first, call.m_pattern.m_groupCount + 1);
        if (!call.mustStop() && call.check(groups.first(1)) && call.checkGroups(groups.subspan(1)))
            call.hand(groups);
        return call.mustStop() ? 1 : 0;
    }

    static int cancelled(const bodkin_scan *scan) { return of(scan).mustStop() ? 1 : 0; }

    static int allows(const bodkin_scan *scan, std::size_t offset, int edge)
    {
        return offset <= scan->length && (*of(scan).m_request.allows)(offset, edge) ? 1 : 0;
    }

    bool isCancelled() const
    {
        return m_request.cancellation && m_request.cancellation->isCancelled();
    }
    bool mustStop() const
    {
        return m_satisfied || m_impossible || m_exception || m_failure || isCancelled();
    }

    void hand(std::span<const bodkin_match> matches)
    {
        try {
            m_satisfied = !m_take(matches);
        } catch (...) {
            m_exception = std::current_exception(); // It must not pass through the plugin.
        }
    }

    void lookUp(std::size_t from, std::size_t to, bodkin_region &region)
    {
        try {
            if (const auto found = (*m_request.regions)(from, to))
                region = *found;
            else
                m_failure = found.error();
        } catch (...) {
            m_exception = std::current_exception();
        }
    }

    bool check(std::span<const bodkin_match> matches)
    {
        const Matcher::Kind kind = m_pattern.matcher().kind();
        if (kind == Matcher::Kind::Literal)
            return checkShifts(matches);
        for (const bodkin_match &match : matches) {
            const bool empty = match.start == match.end;
            if (match.start < m_floor || match.end < match.start || match.end > m_request.end ||
                (empty && (kind != Matcher::Kind::Regex || match.start == m_lastEmpty)) ||
                (kind == Matcher::Kind::TermList && match.term >= m_pattern.m_lineCount))
                return reject(match);
            m_floor = match.end;
            m_lastEmpty = empty ? match.start : BODKIN_NO_OFFSET;
        }
        return true;
    }

    bool checkShifts(std::span<const bodkin_match> matches)
    {
        const std::size_t length = m_pattern.m_length;
        const std::size_t last = m_request.end - length;
        std::size_t floor = m_floor;
        for (const bodkin_match &match : matches) {
            if (match.start < floor || match.end != match.start + length || match.start > last)
                return reject(match);
            floor = match.start + 1;
        }
        m_floor = floor;
        return true;
    }

    bool checkGroups(std::span<const bodkin_match> groups)
    {
        for (const bodkin_match &group : groups) {
            if (group.start != BODKIN_NO_OFFSET &&
                (group.start > group.end || group.end > m_request.text.size()))
                return reject(group);
        }
        return true;
    }

    bool reject(const bodkin_match &match)
    {
        m_impossible = match;
        return false;
    }

    const CompiledPattern &m_pattern;
    const ScanRequest &m_request;
    Take m_take;
    std::size_t m_floor; ///< Where the next match may start at the earliest.
    std::size_t m_lastEmpty = BODKIN_NO_OFFSET;
    bool m_satisfied = false;
    std::optional<bodkin_match> m_impossible;
    std::exception_ptr m_exception;
    std::optional<Error> m_failure;
};

CompiledPattern::CompiledPattern(MatcherPtr matcher, void *compiled, std::string_view pattern)
    : m_matcher(std::move(matcher)), m_compiled(compiled, m_matcher->raw().release),
      m_length(pattern.size()),
      m_lineCount(static_cast<std::size_t>(std::count(pattern.begin(), pattern.end(), '\n')) + 1)
{
    if (const bodkin_regions *regions = m_matcher->regions())
        regions->connect(compiled, Call::findRegion);
    if (const bodkin_language *language = m_matcher->language())
        language->connect(compiled, Call::language);
    if (const bodkin_captures *captures = m_matcher->captures())
        m_groupCount = captures->group_count(compiled);
}

Result<CompiledPattern> CompiledPattern::compile(MatcherPtr matcher, std::string_view pattern,
                                                 const Parameters &parameters, std::uint32_t flags,
                                                 std::span<const std::string> otherSpellings)
{
    Q_ASSERT(!pattern.empty());
    const auto values = matcher->resolve(parameters);
    if (!values)
        return values.error();
    if (const std::size_t most = matcher->raw().max_pattern_length;
        most > 0 && pattern.size() > most) {
        const QLocale locale;
        return Error{Error::Kind::BadPattern,
                     tr("The pattern has %1 bytes, and %2 takes at most %3.")
                         .arg(locale.toString(qulonglong{pattern.size()}), matcher->name(),
                              locale.toString(qulonglong{most}))};
    }

    const bodkin_pattern raw{BODKIN_ABI_MINOR, flags, bytesOf(pattern), pattern.size(),
                             values->data()};
    std::vector<const std::uint8_t *> others(otherSpellings.size());
    std::transform(otherSpellings.begin(), otherSpellings.end(), others.begin(), bytesOf);
    bodkin_error error{BODKIN_NO_OFFSET, {}};
    void *compiled = nullptr;
    const bodkin_status status =
        others.empty()
            ? matcher->raw().compile(&raw, &compiled, &error)
            : matcher->spellings()->compile(&raw, others.data(), others.size(), &compiled, &error);
    if (status == BODKIN_DONE)
        return CompiledPattern(std::move(matcher), compiled, pattern);

    Error failure = errorFor(*matcher, status, error);
    if (error.position <= pattern.size())
        failure.position = static_cast<std::int64_t>(error.position);
    return failure;
}

Error CompiledPattern::errorFor(const Matcher &matcher, bodkin_status status,
                                const bodkin_error &error)
{
    const auto length = static_cast<qsizetype>(strnlen(error.message, sizeof error.message));
    const auto explained = [&](const QString &what) {
        return length == 0
                   ? what + u'.'
                   : QStringLiteral("%1: %2.").arg(what, QString::fromUtf8(error.message, length));
    };
    switch (status) {
    case BODKIN_BAD_PATTERN:
        return {Error::Kind::BadPattern, explained(tr("Bad pattern"))};
    case BODKIN_UNSUPPORTED:
        return {Error::Kind::Unsupported,
                explained(tr("%1 does not support this").arg(matcher.name()))};
    case BODKIN_OUT_OF_MEMORY:
        return Error::outOfMemory();
    case BODKIN_GAVE_UP:
        return {Error::Kind::GaveUp, explained(tr("The search gave up"))};
    default:
        return Error::failed(
            explained(tr("The plugin %1 is faulty: it stopped unasked, with status %2")
                          .arg(matcher.id(), QString::number(status))));
    }
}

std::optional<std::size_t> CompiledPattern::reach() const
{
    if (m_matcher->kind() == Matcher::Kind::Literal)
        return m_length;
    if (m_matcher->hasSyntax() || m_matcher->raw().reach == nullptr)
        return std::nullopt;
    // A reach beyond any sensible window is as good as none.
    const std::size_t reach = m_matcher->raw().reach(m_compiled.get());
    return reach < (std::size_t{1} << 30U) ? std::optional(reach) : std::nullopt;
}

std::string_view CompiledPattern::groupName(std::size_t group) const
{
    const char *name = m_matcher->captures()->group_name(m_compiled.get(), group);
    return name != nullptr ? name : "";
}

bool CompiledPattern::hasHorizon() const
{
    // A text with a language is always at hand whole, and regions are told only during a scan.
    return m_matcher->kind() == Matcher::Kind::Regex && m_matcher->horizon() != nullptr &&
           !m_matcher->needsLanguage() && m_matcher->horizon()->applies(m_compiled.get()) != 0;
}

Result<std::optional<std::size_t>> CompiledPattern::firstUndecided(const ScanRequest &request) const
{
    const std::size_t lastShift = std::min(request.lastShift, request.end);
    std::size_t offset = request.begin;
    const auto ignore = [](std::span<const bodkin_match>) { return true; };
    if (request.begin <= lastShift) {
        if (const Status status = Call(*this, request, ignore).run(lastShift, &offset); !status)
            return status.error();
    }
    return offset <= lastShift ? std::optional(std::max(offset, request.begin)) : std::nullopt;
}

std::string_view CompiledPattern::plan() const
{
    const char *text =
        m_matcher->plan() != nullptr ? m_matcher->plan()->describe(m_compiled.get()) : nullptr;
    return text != nullptr ? text : "";
}

Status CompiledPattern::scan(const ScanRequest &request, Take take) const
{
    Q_ASSERT(request.end <= request.text.size());
    if (m_matcher->needsLanguage() && request.regions == nullptr) {
        return Error{Error::Kind::Unsupported,
                     tr("%1 needs to know the language of the text.").arg(m_matcher->name())};
    }
    std::size_t lastShift = std::min(request.lastShift, request.end);
    if (request.begin > lastShift)
        return {};
    if (m_matcher->kind() != Matcher::Kind::Literal)
        return Call(*this, request, take).run(lastShift);

    if (request.end - request.begin < m_length)
        return {};
    lastShift = std::min(lastShift, request.end - m_length);
    ScanRequest narrowed = request;
    narrowed.end = lastShift + m_length;
    return Call(*this, narrowed, take).run(lastShift);
}

} // namespace bodkin
