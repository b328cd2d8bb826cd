#include "cli/commands.h"
#include "cli/input.h"
#include "text/utf8.h"
#include "trace/trace.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <unistd.h>

namespace bodkin::cli {
namespace {

constexpr qsizetype lineWidth = 100;
constexpr std::size_t mostPrintedSteps = 400;
constexpr qsizetype mostPrintedColumns = 200;

QJsonArray toJson(const std::vector<std::int64_t> &numbers)
{
    QJsonArray array;
    for (const std::int64_t number : numbers)
        array.append(qint64{number});
    return array;
}

void printJson(const Matcher &matcher, const Trace &trace, const TracedTotals &totals,
               Output &output)
{
    QJsonObject tables;
    for (const Trace::Table &table : trace.tables) {
        QJsonArray rows;
        for (const auto &row : table.rows)
            rows.append(toJson(row));
        tables[table.name] = QJsonObject{{"title", table.title},
                                         {"columns", QJsonArray::fromStringList(table.columns)},
                                         {"rows", rows}};
    }
    QJsonArray steps;
    for (const Trace::Step &step : trace.steps)
        steps.append(QJsonObject{{"event", step.eventName()},
                                 {"shift", qint64{step.realShift}},
                                 {"sentence", step.sentence}});
    QJsonObject all{{"matcher", matcher.id()},
                    {"shifts", toJson(totals.shifts)},
                    {"comparisons", static_cast<qint64>(totals.comparisons)},
                    {"tables", tables},
                    {"steps", steps},
                    {"cut", trace.isCut}};
    if (!trace.plan.isEmpty())
        all["plan"] = QJsonArray::fromStringList(trace.plan.split(u'\n'));
    output << QJsonDocument(all).toJson(QJsonDocument::Compact).toStdString() << '\n';
}

/// A wide table is printed in bands of columns.
void printTable(const Trace::Table &table, Output &output)
{
    output.line({}).line(table.name + ": " + table.title);
    const qsizetype count = std::min(table.columns.size(), mostPrintedColumns);
    qsizetype width = 1;
    for (qsizetype column = 0; column < count; ++column) {
        width = std::max(width, table.columns[column].size());
        for (const auto &row : table.rows)
            width = std::max(width, QString::number(row[static_cast<std::size_t>(column)]).size());
    }
    const qsizetype margin = table.rows.size() > 1 ? 6 : 1;
    const qsizetype band = std::max<qsizetype>((lineWidth - margin) / (width + 2), 1);
    for (qsizetype first = 0; first < count; first += band) {
        const auto printRow = [&](QString line, const auto &cell) {
            for (qsizetype column = first; column < std::min(count, first + band); ++column)
                line += cell(column).rightJustified(width + 2);
            output.line(line);
        };
        printRow(QString(margin, u' '), [&](qsizetype column) { return table.columns[column]; });
        for (std::size_t row = 0; row < table.rows.size(); ++row) {
            printRow((margin > 1 ? QString::number(row) + " |" : QString()).rightJustified(margin),
                     [&](qsizetype column) {
                         return QString::number(table.rows[row][static_cast<std::size_t>(column)]);
                     });
        }
    }
    if (count < table.columns.size())
        output.line(Text::tr(" … and %1 more columns; --json has them all.")
                        .arg(table.columns.size() - count));
}

/// Draws the pattern under the text at a step's shift, a cell for each byte.
void printAlignment(const Trace &trace, std::span<const Trace::Step> steps, Output &output)
{
    const Trace::Step &last = steps.back();
    constexpr std::size_t cells = 30;
    const std::size_t focus = last.textOffset.value_or(last.shift);
    const std::size_t first = trace.text.size() <= cells
                                  ? 0
                                  : std::max(last.shift - std::min<std::size_t>(last.shift, 4),
                                             focus - std::min(focus, cells - 6));
    const auto cell = [](char byte) {
        return byte > ' ' && byte < 0x7F
                   ? QString("  ") + QChar::fromLatin1(byte)
                   : QString::asprintf(" %02X", static_cast<std::uint8_t>(byte));
    };
    QString text = Text::tr("  text   ");
    QString pattern = Text::tr("  pattern");
    QString marks(pattern.size(), u' ');
    for (std::size_t at = first; at < std::min(trace.text.size(), first + cells); ++at) {
        const std::size_t index = at - last.shift;
        const bool isUnder = at >= last.shift && index < trace.extentOf(last);
        const bool failed = std::any_of(steps.begin(), steps.end(), [&](const Trace::Step &step) {
            return step.event == BODKIN_EVENT_MISMATCH && step.textOffset == at;
        });
        const bool matched =
            isUnder && std::any_of(steps.begin(), steps.end(), [&](const Trace::Step &step) {
                return index >= step.knownBegin && index < step.knownEnd;
            });
        text += cell(trace.text[at]);
        pattern += isUnder && !trace.pattern.empty() ? cell(trace.pattern[index]) : QString("   ");
        marks += failed ? "  x" : (matched ? "  =" : "   ");
    }
    for (QString line : {text, trace.pattern.empty() ? QString() : pattern, marks}) {
        while (line.endsWith(u' '))
            line.chop(1);
        if (!line.isEmpty())
            output.line(line);
    }
}

void printPlain(const Matcher &matcher, const Trace &trace, const TracedTotals &totals,
                Output &output)
{
    output.line(matcher.name() + ": " + matcher.description());
    output.line(Text::tr("Preprocessing: %1. Matching: %2.")
                    .arg(matcher.preprocessing(), matcher.matching()));
    for (const QString &line : trace.plan.split(u'\n', Qt::SkipEmptyParts))
        output.line(line);
    for (const Trace::Table &table : trace.tables)
        printTable(table, output);

    const auto shown = std::span(trace.steps).first(std::min(trace.steps.size(), mostPrintedSteps));
    for (auto step = shown.begin(); step != shown.end();) {
        const std::span atShift(step, std::find_if(step, shown.end(), [&](const auto &s) {
                                    return s.shift != step->shift;
                                }));
        output.line({}).line(Text::tr("Shift %1").arg(step->realShift));
        printAlignment(trace, atShift, output);
        for (const Trace::Step &one : atShift) {
            if (one.event != BODKIN_EVENT_MATCH) // The marks say as much.
                output.line("  " + one.sentence);
        }
        step += std::ssize(atShift);
    }
    if (trace.isCut || shown.size() < trace.steps.size())
        output.line({}).line(
            Text::tr("The trace is cut after %1 steps. The totals are for the whole text.")
                .arg(shown.size()));

    QStringList shifts;
    for (std::size_t i = 0; i < std::min<std::size_t>(totals.shifts.size(), 12); ++i)
        shifts.append(QString::number(totals.shifts[i]));
    if (std::cmp_less(shifts.size(), totals.shifts.size()))
        shifts.append(Text::tr("… (%1 in all)").arg(totals.shifts.size()));
    output.line({}).line(
        Text::tr("Valid shifts: %1").arg(shifts.isEmpty() ? Text::tr("none") : shifts.join(u", ")));
    output.line(Text::tr("Comparisons: %1").arg(totals.comparisons));
}

} // namespace

ExitStatus runExplain(const Arguments &arguments, Output &output)
{
    const auto encoding = arguments.encoding();
    if (!encoding)
        return fail(encoding.error());
    const auto searcher = arguments.searcher();
    if (!searcher)
        return fail(searcher.error());
    const Matcher &matcher = *(*searcher)->query().matcher;
    if (const auto registry = arguments.registry(); registry && matcher.trace() == nullptr) {
        QStringList ids;
        for (const MatcherPtr &other : registry->matchers())
            ids.append(other->trace() != nullptr ? other->id() : QString());
        ids.removeAll(QString());
        return fail(
            Error::failed(Text::tr("%1 does not offer tracing. With --matcher, these do: %2.")
                              .arg(matcher.id(), ids.join(u", "))));
    }

    const bool allWell =
        forEachFile(arguments.files(1), output, [&](const std::string &name) -> Status {
            Progress progress;
            // A plan needs no text, so nobody is kept waiting to type one.
            const bool needsNone =
                name == "-" && matcher.plan() != nullptr && isatty(STDIN_FILENO) == 1;
            auto input = TextStream::open(needsNone ? "/dev/null" : name, *encoding);
            const auto text = input ? input->reader().readAll(progress) : input.error();
            if (!text)
                return text.error();
            announce(name, input->reader().facts());
            const Subject subject =
                *Source{.path = name, .text = *text}.subject(**searcher, progress);
            const auto trace = Trace::record(**searcher, subject, progress);
            const auto totals = trace ? traceTotals(**searcher, subject, progress) : trace.error();
            if (!totals)
                return totals.error();
            (arguments.has("json") ? printJson : printPlain)(matcher, *trace, *totals, output);
            return {};
        });
    return allWell ? Success : Trouble;
}

} // namespace bodkin::cli
