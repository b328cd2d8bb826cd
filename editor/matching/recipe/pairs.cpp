#include "recipe/pairs.h"

#include "folding/folding.h"
#include "recipe/smallfile.h"
#include "recipe/table.h"
#include "text/utf8.h"
#include "text/vectorloops.h"

#include <QRegularExpression>

#include <set>
#include <unordered_map>

namespace bodkin {
namespace {

using Row = Table::Row;

struct Columns {
    std::size_t find = 0;
    std::size_t put = 1;
};

QString excerpt(std::string_view text)
{
    const QString whole = utf8::toQString(text.substr(0, 200));
    return whole.size() > 40 ? whole.left(40) + u'…' : whole;
}

Error faultAt(const Row &row, const QString &what)
{
    return Error::failed(Pairs::tr("Line %1: %2").arg(row.line).arg(what));
}

bool isFilled(const Table::Cell &cell)
{
    return !cell.text.empty();
}

/// Where a row has the headings of both columns, whatever else it has.
std::optional<Columns> headingsIn(const Row &row)
{
    static const QStringList forFind =
        QString("find|find what|search|search for|old|from|before|source|original|term|pattern|"
                "wrong|incorrect|suchen|suche|alt|rechercher|chercher|buscar|cerca|trova|zoeken")
            .split(u'|');
    static const QStringList forPut =
        QString("replace|replace with|replace by|replacement|put|with|new|to|after|target|correct|"
                "right|correction|preferred|"
                "ersetzen|ersetzen durch|ersetzung|neu|remplacer|remplacer par|reemplazar|"
                "sostituisci|vervangen")
            .split(u'|');
    const auto column = [&](const QStringList &headings) {
        static const QRegularExpression trimming(R"(( (text|term|word|value|name|string))?\W*$)");
        const auto cell = std::ranges::find_if(row.cells, [&](const Table::Cell &one) {
            return headings.contains(
                excerpt(one.text).toLower().replace(u'_', u' ').simplified().remove(trimming));
        });
        return static_cast<std::size_t>(cell - row.cells.begin());
    };
    const Columns columns{column(forFind), column(forPut)};
    return std::max(columns.find, columns.put) < row.cells.size() ? std::optional(columns)
                                                                  : std::nullopt;
}

/// The header may follow titles, which have one cell each.
std::span<const Row>::iterator headerIn(std::span<const Row> rows)
{
    const auto first = std::ranges::find_if(
        rows, [](const Row &row) { return std::ranges::count_if(row.cells, isFilled) > 1; });
    if (first == rows.end())
        return first;
    const auto columns = headingsIn(*first);
    // These words are also what people replace, so a lone row of them is a pair.
    const bool isPair =
        columns && rows.size() == 1 &&
        !excerpt(first->cells[columns->put].text).startsWith("repl", Qt::CaseInsensitive);
    return columns && !isPair ? first : rows.end();
}

Result<Columns> filledColumns(std::span<const Row> rows)
{
    std::set<std::size_t> filled;
    for (const Row &row : rows) {
        for (std::size_t column = 0; column < row.cells.size(); ++column) {
            if (isFilled(row.cells[column]) && filled.insert(column).second && filled.size() > 2)
                return faultAt(row,
                               Pairs::tr("There is a third column. Put a cell with a separator in "
                                         "quotes, or head two columns Find and Replace."));
        }
    }
    const std::size_t first = filled.empty() ? 0 : *filled.begin();
    return Columns{first, filled.size() == 2 ? *filled.rbegin() : first + 1};
}

/// Whether the row has that cell, and it starts so outside any quotes.
bool startsWith(const Row &row, std::size_t column, char first)
{
    return column < row.cells.size() && !row.cells[column].isQuoted &&
           row.cells[column].text.starts_with(first);
}

/// As when `left, right` is typed: the space may or may not be meant.
bool isSpacedOut(std::span<const Row> rows, Columns columns)
{
    return std::ranges::all_of(rows, [&](const Row &row) {
        return startsWith(row, columns.put, ' ') && !startsWith(row, columns.find, ' ') &&
               row.cells[columns.put].text != " ";
    });
}

bool hasSpacedQuote(const Row &row)
{
    return std::ranges::any_of(row.cells, [](const Table::Cell &cell) {
        return !cell.isQuoted && cell.text.starts_with(' ') && cell.text.ends_with('"') &&
               cell.text.find_first_not_of(' ') == cell.text.find('"') &&
               cell.text.find('"') + 1 < cell.text.size();
    });
}

Result<Pairs> pairsIn(std::span<const Row> rows)
{
    Pairs pairs;
    const auto header = headerIn(rows);
    const bool hasHeader = header != rows.end();
    const auto columns = hasHeader ? headingsIn(*header).value_or(Columns()) : filledColumns(rows);
    if (!columns)
        return columns.error();
    const std::size_t width = hasHeader ? header->cells.size() : SIZE_MAX;
    if (hasHeader) {
        pairs.notes << (header == rows.begin()
                            ? Pairs::tr("Line %1 (%2, %3) was taken as a header.")
                            : Pairs::tr("Line %1 (%2, %3) was taken as a header, and what is above "
                                        "it as a title."))
                           .arg(header->line)
                           .arg(excerpt(header->cells[columns->find].text),
                                excerpt(header->cells[columns->put].text));
        rows = {header + 1, rows.end()};
    }
    for (const Row &row : rows) {
        if (row.cells.size() <= std::max(columns->find, columns->put))
            return faultAt(
                row, Pairs::tr("It needs two cells, with a comma, semicolon or tab between them."));
        if (row.cells.size() > width &&
            std::ranges::any_of(std::span(row.cells).subspan(width), isFilled))
            return faultAt(
                row,
                Pairs::tr(
                    "It has more cells than the header. Put a cell with a separator in quotes."));
        Pairs::Pair pair{row.cells[columns->find].text, row.cells[columns->put].text, row.line};
        if (pair.find.empty() && !pair.put.empty())
            return faultAt(row,
                           Pairs::tr("There is nothing to find for “%1”.").arg(excerpt(pair.put)));
        if (pair.find.find('\n') != std::string::npos)
            return faultAt(row, Pairs::tr("What is to be found cannot have a line break."));
        if (!isValidUtf8(pair.find) || !isValidUtf8(pair.put))
            return faultAt(row, Pairs::tr("It has bytes that are no text in the file's encoding."));
        if (!pair.find.empty())
            pairs.rows.push_back(std::move(pair));
    }
    const auto hasLooseSpace = [&](const Row &row) {
        return std::ranges::any_of(
            std::array{columns->find, columns->put}, [&](std::size_t column) {
                const Table::Cell &cell = row.cells[column];
                return !cell.isQuoted && (cell.text.starts_with(' ') || cell.text.ends_with(' '));
            });
    };
    if (const auto loose = std::ranges::find_if(rows, hasLooseSpace); loose != rows.end())
        pairs.notes
            << Pairs::tr("Spaces at the ends of a cell count, as on line %1.").arg(loose->line);
    if (pairs.rows.empty())
        return Error::failed(Pairs::tr("It has no pairs."));
    return pairs;
}

QString nameOf(char separator)
{
    if (separator == '\t')
        return Pairs::tr("tab");
    return separator == ',' ? Pairs::tr("comma") : Pairs::tr("semicolon");
}

/// The file as it is with one separator.
struct Reading {
    char separator = 0;
    Result<Pairs> pairs;
    Offset merit = 0; ///< Of those that fail, the one with the most has the error to tell.
    /// Whether it has no header, and a space after each separator. It then cannot be used, but may
    /// well be what was meant.
    bool isSpacedOut = false;
    /// Another separator, if it has no header and each replacement starts with that.
    std::optional<char> rival;
    bool hasQuotes = false;
    /// The first line with spaces before a quote, which may or may not be a part of the cell.
    std::optional<Offset> spacedQuote;

    /// As the comma does in `a;"b, c"`.
    bool yieldsTo(const Reading &other) const
    {
        return isSpacedOut && !hasQuotes && other.hasQuotes;
    }
};

Reading readWith(std::string_view text, char separator, std::string_view separators)
{
    Table table = Table::read(text, separator);
    const auto header = headerIn(table.rows);
    const bool hasHeader = header != std::span<const Row>(table.rows).end();
    // A header that is typed as `Find, Replace` shows that such spaces are not meant.
    if (hasHeader && isSpacedOut({header, 1}, headingsIn(*header).value_or(Columns())))
        table = Table::read(text, separator, Table::Spaces::Drop);
    const Offset split =
        std::ranges::count_if(table.rows, [](const Row &row) { return row.cells.size() > 1; });
    Reading reading{separator, table.fault ? Result<Pairs>(*table.fault) : pairsIn(table.rows),
                    2 * split +
                        (table.fault && text.find(separator) != std::string_view::npos ? 1 : 0)};
    if (const auto row = std::ranges::find_if(table.rows, hasSpacedQuote); row != table.rows.end())
        reading.spacedQuote = row->line;
    if (hasHeader || !reading.pairs)
        return reading;
    const Columns columns = *filledColumns(table.rows);
    reading.isSpacedOut = isSpacedOut(table.rows, columns);
    reading.hasQuotes = std::ranges::any_of(table.rows, [](const Row &row) {
        return std::ranges::any_of(row.cells, &Table::Cell::isQuoted);
    });
    for (const char other : separators) {
        if (std::ranges::all_of(
                table.rows, [&](const Row &row) { return startsWith(row, columns.put, other); }))
            reading.rival = other;
    }
    return reading;
}

/// `one` and `other` are the first pair, as it is with each separator.
Error twoReadings(char separator, const Pairs::Pair &one, char otherSeparator,
                  const Pairs::Pair &other)
{
    return Error::failed(
        Pairs::tr(
            "Line %1: The cells could part at the %2 or at the %3, here and on every line. "
            "That would replace “%4” by “%5”, or “%6” by “%7”. Add a first line with Find and "
            "Replace, and the right one between them.")
            .arg(QString::number(one.line), nameOf(separator), nameOf(otherSeparator),
                 excerpt(one.find), excerpt(one.put), excerpt(other.find), excerpt(other.put)));
}

} // namespace

Result<Pairs> Pairs::parse(std::string_view text)
{
    std::string_view separators = "\t;,";
    text.remove_suffix(text.ends_with('\x1A') ? 1 : 0); // The end of a file under DOS.
    // Excel's way to name the separator. Its line break stays, so that the lines keep their
    // numbers.
    if (text.starts_with("sep=") && text.find_first_of("\r\n") == 5) {
        separators = text.substr(4, 1);
        text.remove_prefix(5);
    }
    std::optional<Reading> best;
    for (const char separator : separators) {
        Reading reading = readWith(text, separator, separators);
        if (best && reading.yieldsTo(*best))
            continue;
        if (best && best->pairs && reading.pairs && !best->yieldsTo(reading))
            return twoReadings(best->separator, best->pairs->rows.front(), separator,
                               reading.pairs->rows.front());
        if (!best || reading.pairs || (!best->pairs && reading.merit > best->merit))
            best = std::move(reading);
    }
    if (!best || !best->pairs)
        return best ? best->pairs : Pairs();
    const Pair &first = best->pairs->rows.front();
    // In `&quot;,"` the comma is the likelier separator, though only the semicolon gives a table.
    if (best->rival)
        return twoReadings(best->separator, first, *best->rival,
                           {first.find + best->separator, first.put.substr(1)});
    if (best->spacedQuote)
        return Error::failed(tr("Line %1: There is a space before a quote. Remove it, or put the "
                                "whole cell in quotes and double those within.")
                                 .arg(*best->spacedQuote));
    if (best->isSpacedOut)
        return Error::failed(tr("Line %1: Every replacement starts with a space. Remove it, or put "
                                "the cell in quotes if it is meant.")
                                 .arg(first.line));
    return std::move(best->pairs);
}

Result<Pairs> Pairs::read(const std::string &path)
{
    const auto file = SmallFile::read(path);
    auto pairs = file ? parse(file->text) : file.error();
    if (pairs && !file->doubt.isEmpty())
        pairs->notes << file->doubt;
    return pairs;
}

std::string Pairs::pattern() const
{
    std::string terms;
    for (const Pair &pair : rows)
        terms.append(pair.find) += '\n';
    return terms;
}

Replacement Pairs::replacement() const
{
    Replacement replacement;
    TermTexts byTerm;
    for (const Pair &pair : rows) {
        byTerm.texts.push_back(pair.put);
        byTerm.all = byTerm.all + summarise(pair.put);
        replacement.text.append(pair.put) += '\n';
    }
    replacement.byTerm = std::make_shared<TermTexts>(std::move(byTerm));
    return replacement;
}

Status Pairs::checkFor(const Searcher &searcher) const
{
    std::unordered_map<std::string, const Pair *> seen;
    FoldedText term;
    for (const Pair &pair : rows) {
        term.assign(pair.find, searcher.folding());
        const Pair &first = *seen.emplace(term.text(), &pair).first->second;
        if (first.put != pair.put)
            return Error::failed(
                tr("Lines %1 and %2 give “%3” two replacements, “%4” and “%5”.")
                    .arg(first.line)
                    .arg(pair.line)
                    .arg(excerpt(first.find), excerpt(first.put), excerpt(pair.put)));
    }
    return {};
}

} // namespace bodkin
