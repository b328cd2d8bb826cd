#include "cli/contextlines.h"

#include "text/utf8.h"

namespace bodkin::cli {

void ContextLines::pass(std::string_view text)
{
    while (!text.empty()) {
        if (std::exchange(m_afterCr, false) && text.starts_with('\n'))
            text.remove_prefix(1);
        const auto length = static_cast<std::size_t>(
            std::find_if(text.begin(), text.end(), [](char c) { return c == '\n' || c == '\r'; }) -
            text.begin());
        m_start += text.substr(0, std::min(length, longestLine + 4 - m_start.size()));
        if (length == text.size())
            return;
        m_afterCr = text[length] == '\r';
        text.remove_prefix(length + 1);
        endLine();
    }
}

void ContextLines::reachMatch()
{
    Offset number = m_line - std::ssize(m_previous);
    if (m_printed > 0 ? number > m_printed + 1 : m_follows)
        m_output << "--\n";
    for (; !m_previous.empty(); m_previous.pop_front())
        print(number++, m_previous.front());
    m_printed = m_matched = m_line;
}

void ContextLines::reachEnd()
{
    if (!m_start.empty())
        endLine();
}

void ContextLines::endLine()
{
    if (m_matched == 0 || m_line - m_matched > m_context.after) {
        m_previous.push_back(std::move(m_start));
        m_start = {};
        if (std::ssize(m_previous) > m_context.before) {
            m_start = std::move(m_previous.front()); // for its memory
            m_previous.pop_front();
        }
    } else if (m_line > m_matched) {
        print(m_line, m_start);
    }
    m_start.clear();
    ++m_line;
}

void ContextLines::print(Offset number, std::string_view line)
{
    const bool isCut = std::ssize(line) > longestLine;
    m_output.text(m_prefix) << number << '-';
    m_output.text(isCut ? line.substr(0, utf8::unitStart(line, longestLine)) : line)
        << (isCut ? "…\n" : "\n");
    m_printed = number;
}

} // namespace bodkin::cli
