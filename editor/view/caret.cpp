#include "view/caret.h"

namespace bodkin {

using Group = Document::Group;

Caret::Caret(Document &document) : m_document(document), m_before(document.text())
{
    connect(&document, &Document::changed, this, &Caret::follow);
}

void Caret::follow(const Change &change)
{
    m_shifting.abandon();
    const Rope before = std::exchange(m_before, text());
    m_selection = {motion::carriedOver(m_selection.anchor, change, before, text()),
                   motion::carriedOver(m_selection.cursor, change, before, text())};
}

void Caret::select(Selection selection, Ends ends)
{
    m_selection = selection;
    m_restored.reset();
    if (ends == Ends::Snapped)
        m_selection = {text().boundaryAtOrBefore(selection.anchor),
                       text().boundaryAtOrBefore(selection.cursor)};
    emit moved();
}

void Caret::replace(Range range, const Rope &with, Group group)
{
    if (isReadOnly() || (range.isEmpty() && with.isEmpty()))
        return;
    const Selection after = Selection::at(range.begin + with.size());
    m_document.apply(
        {text().replaced(range, with), {range.begin, range.size(), with.size()}, with.size()},
        m_selection, after, group);
    select(after);
    emit wantsAttention();
}

void Caret::setOverwrites(bool overwrites)
{
    m_overwrites = overwrites;
    emit moved();
}

void Caret::type(std::string_view typed)
{
    Range range = m_selection.range();
    const auto isBlank = [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; };
    const bool startsWord = !typed.empty() && !isBlank(typed[0]) && range.begin > 0 &&
                            isBlank(text().at(range.begin - 1));
    if (startsWord || !range.isEmpty())
        m_document.closeStep();
    if (m_overwrites && range.isEmpty() && !typed.empty())
        range.end =
            std::max(range.begin, std::min(motion::next(text(), range.end, motion::Unit::Grapheme),
                                           text().lineEnd(text().lineAt(range.end))));
    replace(range, Rope(typed), Group::Typing);
}

void Caret::breakLine()
{
    std::string typed(text().summary().usualLineBreak());
    if (m_indentation.isAutomatic)
        typed += leadingSpace(text(), m_selection.range().begin);
    m_document.closeStep();
    replace(m_selection.range(), Rope(typed), Group::Typing);
}

void Caret::tab(bool inwards)
{
    const Range range = m_selection.range();
    if (inwards && text().lineAt(range.begin) == text().lineAt(range.end)) {
        type(tabAt(text(), range.begin, m_indentation));
        return;
    }
    m_shifting.start(
        [old = text(), range, inwards, indentation = m_indentation](Progress &progress) {
            return shiftLines(old, range, inwards, indentation, progress);
        },
        [this, range](const Result<Edit> &edit) {
            if (!edit || edit->change.inserted == edit->change.removed)
                return;
            const Change &change = edit->change;
            const Offset cursor =
                std::max(change.offset, range.begin + change.inserted - change.removed);
            apply(*edit, range.isEmpty() ? Selection::at(cursor) : Selection::of(change.after()));
        });
    m_shifting.finishWithin(std::chrono::milliseconds(30));
}

void Caret::erase(Offset towards)
{
    if (m_selection.isEmpty())
        replace(Selection{cursor(), towards}.range(), {}, Group::Deleting);
    else
        replace(m_selection.range(), {}, Group::None);
}

void Caret::insert(const Rope &inserted)
{
    replace(m_selection.range(), inserted, Group::None);
}

void Caret::drop(const Rope &dropped, Offset target, bool moves)
{
    const Range source = m_selection.range();
    if (moves && source.contains({target, target}))
        return;
    Edit edit{text(), {target, 0, 0}, dropped.size()};
    if (moves) {
        edit = {text().replaced(source, {}), {source.begin, source.size(), 0}};
        target = edit.change.mapToStart(target);
    }
    edit.text = edit.text.replaced({target, target}, dropped);
    edit.change = edit.change.followedBy({target, 0, dropped.size()});
    apply(edit, Selection{target, target + dropped.size()});
}

bool Caret::apply(const Edit &edit, std::optional<Selection> after)
{
    if (isReadOnly())
        return false;
    const Selection selection = after.value_or(
        Selection::at(motion::carriedOver(cursor(), edit.change, text(), edit.text)));
    m_document.apply(edit, m_selection, selection);
    select(selection);
    return true;
}

void Caret::perform(std::optional<LineEdit> (*command)(const Rope &, Selection))
{
    if (const auto made = command(text(), m_selection); made && apply(made->edit, made->selection))
        emit wantsAttention();
}

void Caret::undo()
{
    if (!isReadOnly() && m_document.canUndo())
        restore(m_document.undo());
}

void Caret::redo()
{
    if (!isReadOnly() && m_document.canRedo())
        restore(m_document.redo());
}

void Caret::restore(Selection selection)
{
    m_restored = m_selection = {text().boundaryAtOrBefore(selection.anchor),
                                text().boundaryAtOrBefore(selection.cursor)};
    emit moved();
    emit wantsAttention();
}

} // namespace bodkin
