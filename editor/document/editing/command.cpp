#include "editing/command.h"

namespace bodkin {
namespace {

std::optional<char> lastOf(const CursorWriter::Piece &piece)
{
    if (piece.source != nullptr && !piece.part.isEmpty())
        return piece.source->at(piece.part.end - 1);
    return piece.bytes.empty() ? std::nullopt : std::optional(piece.bytes.back());
}

bool holds(const Rope &text, Range range, const Rope &source, Range part)
{
    std::string scratch;
    return range.size() == part.size() && text.forEachPiece(range, [&](std::string_view piece) {
        part.begin += std::ssize(piece);
        return source.view({part.begin - std::ssize(piece), part.begin}, scratch) == piece;
    });
}

} // namespace

CursorWriter::CursorWriter(const TextState &state, const Cancellation &cancellation)
    : m_state(state), m_cancellation(cancellation), m_reader(state.text),
      m_shown(state.text, state.lines), m_guard(state.text, state.lines), m_builder(state.text),
      m_cursors{.main = state.cursors->main}
{
    m_cursors.all.reserve(state.cursors->all.size());
}

Status CursorWriter::write(Range range, FunctionRef<Piece(bool)> pieceFor)
{
    range = range.clampedTo({m_builder.end(), m_state.text.size()});
    std::optional<Offset> place;
    m_shown.forEachPart(range, [&](Range part) {
        const Piece piece = pieceFor(!place);
        // What is left of a line keeps its break, or it would run into a hidden one.
        if (m_state.lines && !m_guard.allows(part, lastOf(piece)))
            part.end = std::max(part.begin, m_reader.endOfLine(part.end - 1));
        put(part, piece);
        place = place.value_or(part.end + m_builder.shift());
    });
    if (!place) {
        // With no line at all to be on, the new text becomes one.
        Piece piece = pieceFor(true);
        if (m_state.lines && m_state.lines->count() > 0 && range.begin < m_state.text.size())
            piece = {};
        const Offset cursor = m_state.cursors->all[m_cursors.all.size()].cursor;
        const Offset at =
            std::max(lastOf(piece) ? m_reader.startOfLine(range.begin) : cursor, m_builder.end());
        if (!lastOf(piece) || m_guard.allows({at, at}, lastOf(piece))) {
            put({at, at}, piece);
            place = at + m_builder.shift();
        } else {
            const Rope lineBreak(m_state.text.summary().usualLineBreak());
            const Rope line =
                (piece.source != nullptr ? piece.source->slice(piece.part) : Rope(piece.bytes)) +
                lineBreak;
            m_builder.replace({at, at}, line, line.all());
            m_guard.accept({at, at}, '\n');
            place = at + m_builder.shift() - lineBreak.size();
        }
    }
    m_cursors.all.push_back(Selection::at(*place));
    return m_cancellation.isCancelled() ? Error::cancelled()
                                        : VettedEdit::checkGrowth(m_state, m_builder.shift());
}

void CursorWriter::put(Range range, const Piece &piece)
{
    // Pasting what is there already is no edit.
    if (piece.source == nullptr)
        m_builder.replace(range, piece.bytes);
    else if (!holds(m_state.text, range, *piece.source, piece.part))
        m_builder.replace(range, *piece.source, piece.part);
    if (m_state.lines)
        m_guard.accept(range, lastOf(piece));
}

Proposal CursorWriter::finish()
{
    return {m_builder.finish(), Cursors::tidied(std::move(m_cursors))};
}

Cursors mapped(const Cursors &cursors, const ChangeSet &changes, ChangeSet::Side side)
{
    Cursors moved = cursors;
    ChangeSet::Reader splice(changes);
    for (Selection &one : moved.all) {
        const Offset begin = splice.map(one.range().begin, side);
        const Offset end = std::max(begin, splice.map(one.range().end, ChangeSet::Side::Before));
        one = one.cursor < one.anchor ? Selection{end, begin} : Selection{begin, end};
    }
    return moved;
}

} // namespace bodkin
