#include "text/ropereader.h"

namespace bodkin {
namespace {

/// Beyond this distance, the rope's own counts are quicker than a look at each byte.
constexpr Offset nearby = 2 * KiB;

} // namespace

bool RopeReader::load(Offset offset)
{
    if (offset < 0 || offset >= m_text.size())
        return false;
    m_range.end = std::max<Offset>(offset - 256, 0);
    m_text.forEachPiece({m_range.end, m_text.size()}, [&](std::string_view piece) {
        m_piece = piece;
        m_range = {m_range.end, m_range.end + std::ssize(piece)};
        return m_range.end <= offset;
    });
    return true;
}

Offset RopeReader::startOfLine(Offset offset)
{
    for (Offset place = offset; place > offset - nearby / 4; --place) {
        if (startsLine(place))
            return place;
    }
    return m_text.lineStart(m_text.lineAt(offset));
}

Offset RopeReader::endOfLine(Offset offset)
{
    const bool hasLoneCr = m_text.summary().cr > m_text.summary().crlf;
    for (Offset place = offset; place < std::min(offset + nearby, m_text.size());) {
        at(place);
        const std::string_view rest =
            m_piece.substr(static_cast<std::size_t>(place - m_range.begin), nearby);
        const std::size_t found = hasLoneCr ? rest.find_first_of("\r\n") : rest.find('\n');
        place += static_cast<Offset>(std::min(found, rest.size()));
        if (found != std::string_view::npos)
            return at(place) == '\n' && at(place - 1) == '\r' ? place - 1 : place;
    }
    return m_text.lineEnd(m_text.lineAt(offset));
}

Offset RopeReader::afterLine(Offset offset)
{
    const Offset end = endOfLine(offset);
    return std::min(end + (at(end) == '\r' && at(end + 1) == '\n' ? 2 : 1), m_text.size());
}

void RopeReader::enter(Offset line, Offset offset)
{
    m_line = line;
    m_onLine = {offset, line + 1 < m_text.lineCount() ? afterLine(offset) : m_text.size() + 1};
}

Offset RopeReader::lineAt(Offset offset)
{
    offset = std::min(offset, m_text.size());
    if (m_line < 0 || offset < m_onLine.begin || offset > m_onLine.end + 4 * nearby)
        enter(m_text.lineAt(offset), offset);
    while (offset >= m_onLine.end)
        enter(m_line + 1, m_onLine.end);
    return m_line;
}

Offset RopeReader::lineStart(Offset line)
{
    if (line >= m_text.lineCount())
        return m_text.size();
    if (m_line == line)
        return startOfLine(m_onLine.begin);
    if (m_line < 0 || line < m_line || line > m_line + 128)
        enter(line, m_text.lineStart(line));
    while (m_line < line)
        enter(m_line + 1, m_onLine.end);
    return m_onLine.begin;
}

} // namespace bodkin
