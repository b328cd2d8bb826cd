#include "recipe/table.h"

#include <QCoreApplication>

namespace bodkin {
namespace {

class Reader {
    Q_DECLARE_TR_FUNCTIONS(Table)

public:
    Reader(std::string_view text, char separator, Table::Spaces spaces)
        : m_rest(text), m_separator(separator), m_spaces(spaces)
    {
    }

    Table run()
    {
        Table table;
        while (!m_rest.empty()) {
            Table::Row row{m_line};
            do {
                auto cell = readCell(!row.cells.empty());
                if (!cell) {
                    table.fault = cell.error();
                    return table;
                }
                row.cells.push_back(std::move(*cell));
            } while (take(m_separator));
            takeLineBreak();
            if (!isEmpty(row))
                table.rows.push_back(std::move(row));
        }
        return table;
    }

private:
    static bool isEmpty(const Table::Row &row)
    {
        if (row.cells.size() == 1)
            return row.cells[0].text.find_first_not_of(" \t") == std::string::npos;
        return std::ranges::all_of(row.cells,
                                   [](const Table::Cell &cell) { return cell.text.empty(); });
    }

    bool take(char wanted)
    {
        const bool isThere = m_rest.starts_with(wanted);
        m_rest.remove_prefix(isThere ? 1 : 0);
        return isThere;
    }

    bool takeLineBreak()
    {
        const bool hasCr = take('\r');
        const bool isThere = take('\n') || hasCr;
        m_line += isThere ? 1 : 0;
        return isThere;
    }

    bool endsCell(char c) const { return c == m_separator || c == '\n' || c == '\r'; }

    Result<Table::Cell> readCell(bool followsSeparator)
    {
        while (followsSeparator && m_spaces == Table::Spaces::Drop && take(' ')) {
        }
        if (!take('"')) {
            Table::Cell cell{{m_rest.begin(), std::ranges::find_if(
                                                  m_rest, [this](char c) { return endsCell(c); })}};
            m_rest.remove_prefix(cell.text.size());
            return cell;
        }
        const Offset line = m_line;
        Table::Cell cell{.isQuoted = true};
        while (!take('"') || m_rest.starts_with('"')) {
            if (m_rest.empty())
                return Error::failed(tr("Line %1: A quote is never closed.").arg(line));
            if (takeLineBreak()) {
                cell.text += '\n';
            } else {
                cell.text += m_rest[0];
                m_rest.remove_prefix(1);
            }
        }
        if (!m_rest.empty() && !endsCell(m_rest[0]))
            return Error::failed(tr("Line %1: There is text after a closing quote. Put the whole "
                                    "cell in quotes, and double those within it.")
                                     .arg(m_line));
        return cell;
    }

    std::string_view m_rest;
    char m_separator;
    Table::Spaces m_spaces;
    Offset m_line = 1;
};

} // namespace

Table Table::read(std::string_view text, char separator, Spaces spaces)
{
    return Reader(text, separator, spaces).run();
}

} // namespace bodkin
