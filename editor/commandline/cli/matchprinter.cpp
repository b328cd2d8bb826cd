#include "cli/matchprinter.h"

#include "text/vectorloops.h"

namespace bodkin::cli {
namespace {

/// A longer line is cut down to the match and `shownAround` bytes on each side of it.
constexpr Offset longestLine = ContextLines::longestLine;
constexpr std::size_t shownAround = 80;

bool isBreak(char c)
{
    return c == '\n' || c == '\r';
}

} // namespace

MatchPrinter::MatchPrinter(Output &output, Style style, std::string name, bool withName)
    : m_output(output), m_style(style), m_name(std::move(name)), m_withName(withName)
{
}

void MatchPrinter::setContext(Context context, bool follows)
{
    if (context.isWanted())
        m_context.emplace(m_output, context, m_withName ? m_name + '-' : "", follows);
}

void MatchPrinter::print(const TextStream::Segment &segment, const Match &match)
{
    if (m_style != Style::Offsets)
        advanceTo(segment, match.begin);
    if (m_context)
        m_context->reachMatch();
    m_hasPrinted = true;
    if (m_withName && m_style != Style::Json)
        m_output.text(m_name) << ':';
    if (m_style == Style::Offsets) {
        m_output << segment.base + match.begin << ' ' << segment.base + match.end << '\n';
        return;
    }
    if (m_style == Style::Lines) {
        m_output << m_line << ':' << m_column << ':';
        printLine(segment.subject.text(), match);
        return;
    }
    m_output << "{\"path\":";
    printJsonString(m_name);
    m_output << ",\"line\":" << m_line << ",\"column\":" << m_column
             << ",\"start\":" << segment.base + match.begin
             << ",\"end\":" << segment.base + match.end << ",\"text\":";
    printJsonString(segment.subject.text().view(match, m_scratch));
    m_output << "}\n";
}

void MatchPrinter::finish(const TextStream::Segment &segment)
{
    if (m_style != Style::Offsets && segment.shifts.end <= segment.subject.text().size())
        advanceTo(segment, segment.shifts.end);
    if (!m_context || !segment.isLast || !m_hasPrinted)
        return;
    ContextLines &context = *m_context;
    advanceTo(segment, segment.subject.text().size());
    context.reachEnd();
}

void MatchPrinter::advanceTo(const TextStream::Segment &segment, Offset offset)
{
    segment.subject.text().forEachPiece({m_offset - segment.base, offset},
                                        [this](std::string_view piece) {
                                            count(piece);
                                            if (m_context)
                                                m_context->pass(piece);
                                            return true;
                                        });
    m_offset = std::max(m_offset, segment.base + offset);
}

void MatchPrinter::count(std::string_view text)
{
    const std::string_view lines(text.begin(),
                                 std::find_if(text.rbegin(), text.rend(), isBreak).base());
    if (!lines.empty()) {
        m_line += summarise(lines).lineBreaks() - (m_afterCr && lines.starts_with('\n') ? 1 : 0);
        m_column = 1;
    }
    m_column +=
        std::count_if(lines.end(), text.end(), [](char c) { return !utf8::isContinuation(c); });
    m_afterCr = text.ends_with('\r');
}

/// Prints the line on which the match starts.
void MatchPrinter::printLine(const Rope &text, const Match &match)
{
    const Range near = Range{match.begin, match.begin}.grown(longestLine + 1).clampedTo(text.all());
    const std::string_view view = text.view(near, m_scratch);
    const auto *start = view.begin() + (match.begin - near.begin);
    const std::string_view line(
        std::find_if(std::reverse_iterator(start), view.rend(), isBreak).base(),
        std::find_if(start, view.end(), isBreak));
    const auto from = static_cast<std::size_t>(start - line.begin());
    std::size_t to = std::min(from + static_cast<std::size_t>(match.size()), line.size());
    std::size_t first = 0;
    std::size_t last = line.size();
    if (std::ssize(line) > longestLine) {
        to = utf8::unitStart(line, std::min(to, from + longestLine / 2));
        first = utf8::unitStart(line, from - std::min(from, shownAround));
        last = utf8::unitStart(line, std::min(last, to + shownAround));
    }
    const bool coloured = m_output.isColoured();
    m_output << (first > 0 ? "…" : "");
    m_output.text(line.substr(first, from - first)) << (coloured ? "\x1B[1;31m" : "");
    m_output.text(line.substr(from, to - from)) << (coloured ? "\x1B[0m" : "");
    m_output.text(line.substr(to, last - to)) << (last < line.size() ? "…\n" : "\n");
}

/// By hand rather than through QJsonDocument, which takes microseconds for each of what may be
/// millions of matches, and lets the C1 controls through.
void MatchPrinter::printJsonString(std::string_view text)
{
    m_output << '"';
    for (std::size_t at = 0; at < text.size();) {
        const utf8::Unit unit = utf8::decode(text, at);
        const char32_t c = unit.isValid() ? unit.code : char32_t{QChar::ReplacementCharacter};
        if (c < ' ' || (c >= 0x7F && c < 0xA0) || !unit.isValid())
            m_output << QString::asprintf("\\u%04x", static_cast<unsigned>(c)).toStdString();
        else
            m_output << (c == '"' || c == '\\' ? "\\" : "") << text.substr(at, unit.length);
        at += unit.length;
    }
    m_output << '"';
}

} // namespace bodkin::cli
