#include "trace/trace.h"

#include <array>

namespace bodkin {
namespace {

constexpr auto mostCells = std::size_t{1'000'000};

Status checkTraceable(const Searcher &searcher)
{
    const Matcher &matcher = *searcher.query().matcher;
    if (matcher.trace() == nullptr)
        return Error{Error::Kind::Unsupported,
                     Trace::tr("%1 does not offer tracing.").arg(matcher.name())};
    if (searcher.kind() != Matcher::Kind::Regex &&
        searcher.foldedSource().size() > Trace::longestPattern)
        return Error{
            Error::Kind::BadPattern,
            Trace::tr("A traced pattern may have at most %1 bytes.").arg(Trace::longestPattern)};
    return {};
}

/// Copies what the plugin tells, which is not trusted to be in range.
class Recorder {
public:
    Recorder(Trace &trace, const Scanner &scanner, Offset begin, std::size_t mostSteps,
             Cancellation &cancellation)
        : m_trace(trace), m_scanner(scanner), m_begin(begin), m_mostSteps(mostSteps),
          m_cancellation(cancellation)
    {
    }

    bodkin_tracer *tracer() { return &m_tracer; }

private:
    template <auto Add, typename Raw>
    static void relay(bodkin_tracer *tracer, const Raw *raw)
    {
        auto *self = static_cast<Recorder *>(tracer->host);
        try {
            (self->*Add)(*raw);
        } catch (const std::bad_alloc &) {
            self->cut();
        }
    }

    void cut()
    {
        m_trace.isCut = true;
        m_cancellation.cancel();
    }

    void addTable(const bodkin_table &raw)
    {
        Trace::Table table{QString::fromUtf8(raw.name),
                           QString::fromUtf8(raw.title),
                           {},
                           {},
                           raw.is_transitions != 0};
        const std::size_t columns = std::min(raw.column_count, mostCells);
        const std::size_t rows =
            std::min(raw.row_count, mostCells / std::max<std::size_t>(columns, 1));
        m_trace.isCut = m_trace.isCut || columns < raw.column_count || rows < raw.row_count;
        for (std::size_t column = 0; column < columns; ++column)
            table.columns.append(QString::fromUtf8(raw.columns[column]));
        for (std::size_t row = 0; row < rows; ++row)
            table.rows.emplace_back(raw.values + row * raw.column_count,
                                    raw.values + row * raw.column_count + columns);
        m_trace.tables.push_back(std::move(table));
    }

    void addStep(const bodkin_step &raw)
    {
        if (m_trace.steps.size() == m_mostSteps || m_cancellation.isCancelled()) {
            cut();
            return;
        }
        const Window &window = m_scanner.window();
        const std::size_t origin = window.seenFrom(m_begin);
        const std::size_t shift = std::clamp(raw.shift, origin, window.seen().size());
        std::size_t start = shift; // of the character that the shift lies in
        while (!window.realEdge(start, BODKIN_EDGE_START))
            --start;

        Trace::Totals totals =
            m_trace.steps.empty() ? Trace::Totals() : m_trace.steps.back().totals;
        totals.comparisons = m_tracer.comparisons;
        totals.valid += raw.event == BODKIN_EVENT_VALID ? 1 : 0;
        totals.spurious += raw.event == BODKIN_EVENT_SPURIOUS ? 1 : 0;
        const bool hasByte = raw.text_offset >= origin && raw.text_offset < window.seen().size();
        m_trace.steps.push_back(
            {raw.event, shift - origin,
             hasByte ? std::optional(raw.text_offset - origin) : std::nullopt, raw.known_begin,
             raw.known_end, QString::fromUtf8(raw.table), raw.row, raw.column,
             QString::fromUtf8(raw.sentence),
             window.range().begin +
                 static_cast<Offset>(window.realEdge(start, BODKIN_EDGE_START).value_or(0) +
                                     (shift - start)),
             totals});
    }

    Trace &m_trace;
    const Scanner &m_scanner;
    Offset m_begin;
    std::size_t m_mostSteps;
    Cancellation &m_cancellation;
    bodkin_tracer m_tracer{relay<&Recorder::addTable>, relay<&Recorder::addStep>, 0, this};
};

/// A text that is shorter than the pattern never reaches the plugin, which has tables all the same.
/// They are those that come out the same for two different texts.
std::vector<Trace::Table> patternTables(const Searcher &searcher, const Cancellation &cancellation)
{
    std::array<std::vector<Trace::Table>, 2> tables;
    for (std::size_t i = 0; i < tables.size(); ++i) {
        const Subject filler(Rope(std::string(searcher.foldedSource().size() + i, '.')));
        if (auto trace = Trace::record(searcher, filler, cancellation))
            tables[i] = std::move(trace->tables);
    }
    std::erase_if(tables[0], [&](const Trace::Table &table) {
        return std::none_of(tables[1].begin(), tables[1].end(),
                            [&](const auto &other) { return other.rows == table.rows; });
    });
    return tables[0];
}

} // namespace

QString Trace::Step::eventName() const
{
    constexpr std::array names{"match", "mismatch", "valid", "spurious", "transition", "filter"};
    return QString::fromLatin1(event < names.size() ? names[event] : "other");
}

Result<Trace> Trace::record(const Searcher &searcher, const Subject &subject,
                            const Cancellation &cancellation, Limits limits)
{
    if (const Status status = checkTraceable(searcher); !status)
        return status.error();
    Trace trace;
    if (searcher.isEmpty())
        return trace;
    Subject part = subject;
    const Range scope = subject.scope();
    trace.isCut = scope.size() > limits.text;
    if (trace.isCut)
        part.setScope({scope.begin, subject.text().boundaryAtOrBefore(scope.begin + limits.text)});
    if (searcher.kind() != Matcher::Kind::Regex)
        trace.pattern = searcher.foldedSource();
    trace.plan = QString::fromUtf8(QByteArrayView(searcher.pattern(true).plan()));

    Cancellation limit(&cancellation);
    Scanner scanner(searcher, part, limit);
    Recorder recorder(trace, scanner, scope.begin, limits.steps, limit);
    scanner.setTracer(recorder.tracer());
    const auto outcome =
        scanner.scan(part.shifts(), scope.begin, [](std::span<const Match>) { return true; });
    if (cancellation.isCancelled())
        return Error::cancelled();
    if (!outcome && outcome.error().kind != Error::Kind::Cancelled)
        return outcome.error();
    const Window &window = scanner.window();
    const std::size_t origin = window.seenFrom(scope.begin);
    trace.text = window.seen().substr(origin, window.seenFrom(part.scope().end) - origin);

    if (trace.text.size() < trace.pattern.size() && trace.tables.empty())
        trace.tables = patternTables(searcher, cancellation);
    return trace;
}

Result<TracedTotals> traceTotals(const Searcher &searcher, const Subject &subject,
                                 const Cancellation &cancellation)
{
    if (const Status status = checkTraceable(searcher); !status)
        return status.error();
    TracedTotals totals;
    bodkin_tracer counter{};
    Scanner scanner(searcher, subject, cancellation);
    scanner.setTracer(&counter);
    const auto outcome =
        scanner.scan(subject.shifts(), subject.scope().begin, [&](std::span<const Match> matches) {
            for (const Match &match : matches)
                totals.shifts.push_back(match.begin);
            return true;
        });
    totals.comparisons = counter.comparisons;
    return outcome ? Result(std::move(totals)) : outcome.error();
}

} // namespace bodkin
