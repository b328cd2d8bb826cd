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

/// As when `left, right` is typed: the space may or may not be meant.
bool isSpacedOut(std::span<const Row> rows, Columns columns)
{
    const auto hasSpace = [](const Row &row, std::size_t column) {
        return column < row.cells.size() && !row.cells[column].isQuoted &&
               row.cells[column].text.starts_with(' ');
    };
    return std::ranges::all_of(rows, [&](const Row &row) {
        return hasSpace(row, columns.put) && !hasSpace(row, columns.find) &&
               row.cells[columns.put].text != " ";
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
    } else if (!rows.empty() && isSpacedOut(rows, *columns)) {
        return faultAt(rows.front(), Pairs::tr("Every replacement starts with a space. Remove it, "
                                               "or put the cell in quotes if it is meant."));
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

/// The file as it is with one separator.
struct Reading {
    char separator = 0;
    Result<Pairs> pairs;
    Offset merit = 0; ///< Of those that fail, the one with the most has the error to tell.
};

Reading readWith(std::string_view text, char separator)
{
    Table table = Table::read(text, separator);
    // A header that is typed as `Find, Replace` shows that such spaces are not meant.
    if (const auto header = headerIn(table.rows);
        header != std::span<const Row>(table.rows).end() &&
        isSpacedOut({header, 1}, headingsIn(*header).value_or(Columns())))
        table = Table::read(text, separator, Table::Spaces::Drop);
    const Offset split =
        std::ranges::count_if(table.rows, [](const Row &row) { return row.cells.size() > 1; });
    return {separator, table.fault ? Result<Pairs>(*table.fault) : pairsIn(table.rows),
            2 * split + (table.fault && text.find(separator) != std::string_view::npos ? 1 : 0)};
}

QString nameOf(char separator)
{
    if (separator == '\t')
        return Pairs::tr("tab");
    return separator == ',' ? Pairs::tr("comma") : Pairs::tr("semicolon");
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
        Reading reading = readWith(text, separator);
        if (best && best->pairs && reading.pairs)
            return Error::failed(tr("Line %1: The cells could part at the %2 or at the %3, here "
                                    "and on every line. Add a header such as Find%4Replace.")
                                     .arg(reading.pairs->rows.front().line)
                                     .arg(nameOf(best->separator), nameOf(separator),
                                          QString(QLatin1Char(separator))));
        if (!best || reading.pairs || (!best->pairs && reading.merit > best->merit))
            best = std::move(reading);
    }
    return best ? std::move(best->pairs) : Pairs();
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
