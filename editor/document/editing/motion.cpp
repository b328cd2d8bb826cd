#include "editing/motion.h"

#include "editing/indentation.h"
#include "folding/unicode.h"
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

Offset step(RopeReader &reader, Offset offset, Unit unit, bool forwards)
{
    // By their first bytes: Latin, Greek, most of Cyrillic, and ideographs. None joins another.
    const auto plainLength = [&](Offset at) -> Offset {
        const auto lead = static_cast<std::uint8_t>(reader.at(at));
        if (lead < 0x80)
            return lead == '\r' ? 0 : 1;
        const bool isShort = (lead >= 0xC3 && lead < 0xCC) || (lead >= 0xCE && lead < 0xD2);
        if (!utf8::isContinuation(reader.at(at + 1)))
            return 0;
        return isShort ? 2
                       : 3 * static_cast<Offset>(lead >= 0xE4 && lead < 0xEA &&
                                                 utf8::isContinuation(reader.at(at + 2)));
    };
    const auto startBefore = [&](Offset end) {
        Offset at = end - 1;
        while (at > end - 3 && utf8::isContinuation(reader.at(at)))
            --at;
        return plainLength(at) == end - at ? at : end;
    };
    if (offset == (forwards ? reader.text().size() : 0))
        return offset;
    const Offset near = forwards ? offset + plainLength(offset) : startBefore(offset);
    if (unit == Unit::Grapheme && near != offset &&
        (forwards ? plainLength(near) > 0 || reader.at(near) == '\r' : startBefore(near) < near))
        return near;
    return forwards ? next(reader.text(), offset, unit) : previous(reader.text(), offset, unit);
}

Offset vertically(RopeReader &reader, Offset offset, bool down, const std::optional<LineSet> &lines)
{
    const Rope &text = reader.text();
    const Offset start = reader.startOfLine(offset);
    if (down ? reader.endOfLine(offset) == text.size() : start == 0)
        return offset;
    if (lines || offset - start > KiB) {
        const Offset line = text.lineAt(offset);
        const Offset rank = (lines ? lines->countBefore(line) : line) + (down ? 1 : -1);
        if (lines && (rank < 0 || rank >= lines->count()))
            return offset;
        return text.offsetAt(lines ? lines->nth(rank) : rank, text.columnAt(offset));
    }
    Offset place = down ? reader.afterLine(offset) : reader.startOfLine(start - 1);
    const Offset end = reader.endOfLine(place);
    for (Offset at = start; at < offset && place < end; ++at) {
        if (utf8::isContinuation(reader.at(at)))
            continue;
        do
            ++place;
        while (place < end && utf8::isContinuation(reader.at(place)));
    }
    return place;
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

Offset home(RopeReader &reader, Offset offset, Range row)
{
    return reader.startsLine(offset) ? offset + std::ssize(leadingSpace(reader, row.end))
                                     : row.begin;
}

} // namespace bodkin::motion
