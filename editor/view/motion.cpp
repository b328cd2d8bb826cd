#include "view/motion.h"

#include "search/unicode.h"
#include "text/utf8.h"

#include <QTextLayout>

namespace bodkin::motion {
namespace {

/// The part of a line near a place. A word longer than this takes several steps.
class Context {
public:
    Context(const Rope &text, Offset offset, Offset reach = 512)
        : m_line(text.lineRange(text.lineAt(offset)))
    {
        const Range near = Range{offset, offset}.grown(reach).clampedTo(m_line);
        m_begin = text.boundaryAtOrBefore(near.begin);
        m_bytes = text.toString({m_begin, text.boundaryAtOrBefore(near.end)});
        m_at = static_cast<std::size_t>(std::min<Offset>(offset - m_begin, std::ssize(m_bytes)));
    }

    Range line() const { return m_line; }
    std::string_view bytes() const { return m_bytes; }
    std::size_t at() const { return m_at; }
    Offset offsetOf(std::size_t at) const { return m_begin + static_cast<Offset>(at); }

    Offset step(bool forwards, Unit unit) const
    {
        const QTextLayout layout(utf8::toQString(m_bytes));
        const auto mode = unit == Unit::Word ? QTextLayout::SkipWords : QTextLayout::SkipCharacters;
        const auto from = static_cast<int>(utf8::utf16Length(bytes().substr(0, m_at)));
        const int to = forwards ? layout.nextCursorPosition(from, mode)
                                : layout.previousCursorPosition(from, mode);
        return offsetOf(utf8::offsetOfUtf16(m_bytes, to));
    }

private:
    Range m_line;
    Offset m_begin = 0;
    std::string m_bytes;
    std::size_t m_at = 0;
};

} // namespace

Offset next(const Rope &text, Offset offset, Unit unit)
{
    const Context context(text, offset);
    return offset >= context.line().end ? lineAt(text, offset).end : context.step(true, unit);
}

Offset previous(const Rope &text, Offset offset, Unit unit)
{
    const Context context(text, offset);
    return offset <= context.line().begin ? text.boundaryAtOrBefore(offset - 1)
                                          : context.step(false, unit);
}

Range wordAt(const Rope &text, Offset offset)
{
    const Context context(text, offset, 4 * KiB);
    const std::string_view bytes = context.bytes();
    for (const auto belongs : {unicode::isWordCharacter, unicode::isSpace}) {
        std::size_t begin = context.at();
        std::size_t end = begin;
        while (end < bytes.size() && belongs(utf8::decode(bytes, end).code))
            end += utf8::decode(bytes, end).length;
        while (begin > 0 && belongs(utf8::decodeBefore(bytes, begin).code))
            begin -= utf8::decodeBefore(bytes, begin).length;
        if (end > context.at() ||
            (begin < end && (belongs == unicode::isWordCharacter || end == bytes.size())))
            return {context.offsetOf(begin), context.offsetOf(end)};
    }
    return {offset, std::min(next(text, offset, Unit::Grapheme), context.line().end)};
}

Range lineAt(const Rope &text, Offset offset)
{
    const Offset line = text.lineAt(offset);
    return {text.lineStart(line), text.lineStart(line + 1)};
}

bool isRightToLeftAt(const Rope &text, Offset offset)
{
    return utf8::toQString(Context(text, offset, 2 * KiB).bytes()).isRightToLeft();
}

Offset carriedOver(Offset offset, const Change &change, const Rope &before, const Rope &after)
{
    if (offset <= change.offset || offset >= change.before().end)
        return after.boundaryAtOrBefore(change.mapToStart(offset));
    const Offset line = before.lineAt(offset);
    const Range now = after.lineRange(std::min(line, after.lineCount() - 1));
    const Offset same = std::min(now.begin + (offset - before.lineStart(line)), now.end);
    return after.boundaryAtOrBefore(std::clamp(same, change.offset, change.after().end));
}

} // namespace bodkin::motion
