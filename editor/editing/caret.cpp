#include "editing/caret.h"

namespace bodkin {
namespace {

using Group = Document::Group;

/// What indenting the lines of `range` comes to.
std::optional<LineEdit> shifted(const Result<Edit> &edit, Range range)
{
    if (!edit || edit->change.inserted == edit->change.removed)
        return std::nullopt;
    const Change &change = edit->change;
    const Offset cursor = std::max(change.offset, range.begin + change.inserted - change.removed);
    return LineEdit{*edit, range.isEmpty() ? Selection::at(cursor) : Selection::of(change.after())};
}

} // namespace

Caret::Caret(Document &document) : m_document(document), m_before(document.text())
{
    connect(&document, &Document::changed, this, &Caret::follow);
}

void Caret::follow(const Change &change)
{
    m_shifting.abandon();
    const Rope before = std::exchange(m_before, text());
    if (m_taking != nullptr)
        m_filter = m_shown = m_taking->lines;
    else
        followWithAll(change, before);
    m_selection = {motion::carriedOver(m_selection.anchor, change, before, text()),
                   motion::carriedOver(m_selection.cursor, change, before, text())};
}

/// Cursors outlast a change that lies beyond them all, as when a log grows.
void Caret::followWithAll(const Change &change, const Rope &before)
{
    for (std::optional<LineSet> *lines : {&m_filter, &m_shown}) {
        if (*lines)
            *lines = (*lines)->carriedOver(change, before, text());
    }
    if (m_cursors && m_cursors->all.back().range().end > change.offset)
        m_cursors.reset();
}

void Caret::select(Selection selection, Ends ends)
{
    finishWork();
    m_selection = {std::min(selection.anchor, text().size()),
                   std::min(selection.cursor, text().size())};
    m_restored.reset();
    m_cursors.reset();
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
    const Range range = m_selection.range();
    const auto isBlank = [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; };
    const bool startsWord = !typed.empty() && !isBlank(typed[0]) && range.begin > 0 &&
                            isBlank(text().at(range.begin - 1));
    typeWith(
        [own = std::string(typed), overwrites = m_overwrites](RopeReader &reader, Selection one,
                                                              std::size_t, std::string &out) {
            out += own;
            if (!overwrites || !one.isEmpty() || own.empty())
                return one.range();
            const Offset next = motion::step(reader, one.cursor, motion::Unit::Grapheme, true);
            return Range{one.cursor,
                         std::max(one.cursor, std::min(next, reader.endOfLine(one.cursor)))};
        },
        Group::Typing, !isBusy() && (startsWord || !range.isEmpty()));
}

void Caret::typeWith(bulk::Typist typist, Group group, bool startsStep)
{
    if (!isSimple()) {
        typeAtEach(std::move(typist), group, startsStep);
        return;
    }
    RopeReader reader(text());
    std::string typed;
    const Range range = typist(reader, m_selection, 0, typed);
    if (startsStep)
        m_document.closeStep();
    replace(range, Rope(typed), group);
}

void Caret::retype(Range range, std::string_view typed)
{
    typeWith(
        [range, own = std::string(typed)](RopeReader &reader, Selection one, std::size_t,
                                          std::string &out) {
            out += own;
            return Range{reader.text().boundaryAtOrBefore(one.cursor + range.begin),
                         reader.text().boundaryAtOrBefore(one.cursor + range.end)};
        },
        Group::Typing, true);
}

void Caret::breakLine()
{
    typeWith(
        [indents = m_indentation.isAutomatic](RopeReader &reader, Selection one, std::size_t,
                                              std::string &out) {
            out += reader.text().summary().usualLineBreak();
            if (indents)
                out += leadingSpace(reader, one.range().begin);
            return one.range();
        },
        Group::Typing, true);
}

void Caret::tab(bool inwards)
{
    const Range range = m_selection.range();
    const bulk::Typist typist = [indentation = m_indentation](RopeReader &reader, Selection one,
                                                              std::size_t, std::string &out) {
        out += tabAt(reader.text(), one.range().begin, indentation);
        return one.range();
    };
    if (!isSimple()) {
        work([=, indentation = m_indentation](const bulk::State &now, Progress &progress) {
            RopeReader reader(now.text);
            const auto indents = [&](Selection one) {
                return !inwards ||
                       (!one.isEmpty() && reader.endOfLine(one.range().begin) < one.range().end);
            };
            if (std::ranges::none_of(now.cursors->all, indents))
                return bulk::type(now, typist, progress);
            // Hidden lines cut a selection into parts, which are all to be indented.
            const bool allIndent = std::ranges::all_of(now.cursors->all, indents);
            return bulk::perform(
                now,
                [&](const Rope &old, Selection one) {
                    if (allIndent || indents(one))
                        return shifted(shiftLines(old, one.range(), inwards, indentation, progress),
                                       one.range());
                    const Edit edit = Edit::replacing(old, one.range(),
                                                      tabAt(old, one.range().begin, indentation));
                    return std::optional(LineEdit{edit, Selection::at(edit.change.after().end)});
                },
                allIndent, progress);
        });
        return;
    }
    if (inwards && text().lineAt(range.begin) == text().lineAt(range.end)) {
        typeWith(typist, Group::Typing, !range.isEmpty());
        return;
    }
    m_shifting.start(
        [old = text(), range, inwards, indentation = m_indentation](Progress &progress) {
            return shiftLines(old, range, inwards, indentation, progress);
        },
        [this, range](const Result<Edit> &edit) {
            if (const auto made = shifted(edit, range))
                apply(made->edit, made->selection);
        });
    m_shifting.finishWithin(std::chrono::milliseconds(30));
}

void Caret::erase(std::function<Offset(RopeReader &, Offset)> towards)
{
    typeWith(
        [reach = std::move(towards)](RopeReader &reader, Selection one, std::size_t,
                                     std::string &) {
            return (one.isEmpty() ? Selection{one.cursor, reach(reader, one.cursor)} : one).range();
        },
        m_selection.isEmpty() ? Group::Deleting : Group::None);
}

void Caret::insert(const Rope &inserted)
{
    if (isSimple()) {
        replace(m_selection.range(), inserted, Group::None);
        return;
    }
    work([inserted](const bulk::State &now, Progress &progress) {
        const Offset count = std::ssize(now.cursors->all);
        const bool isShared =
            count == 1 || inserted.isEmpty() ||
            (inserted.lineCount() != count &&
             (inserted.lineCount() != count + 1 || inserted.lineStart(count) < inserted.size()));
        RopeReader source(inserted);
        std::string scratch;
        return bulk::type(
            now,
            [&](RopeReader &, Selection one, std::size_t index, std::string &out) {
                const Offset start = isShared ? 0 : source.lineStart(static_cast<Offset>(index));
                out += inserted.view({start, isShared ? inserted.size() : source.endOfLine(start)},
                                     scratch);
                return one.range();
            },
            progress);
    });
}

void Caret::insertAbove(const Rope &lines)
{
    const bool isEnded = lines.lineStart(lines.lineCount() - 1) == lines.size();
    const Rope added = isEnded ? lines : lines + Rope(text().summary().usualLineBreak());
    const bulk::Command command = [added](const Rope &old, Selection one) {
        const Offset start = motion::lineAt(old, one.cursor).begin;
        return LineEdit{
            {old.replaced({start, start}, added), {start, 0, added.size()}, added.size()},
            Selection::at(one.cursor + added.size())};
    };
    if (!isSimple())
        performAtEach(command, true);
    else if (const auto made = command(text(), m_selection);
             made && apply(made->edit, made->selection))
        emit wantsAttention();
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
    m_document.apply(edit, m_selection, selection, Group::None, {m_cursors, {}});
    select(selection);
    return true;
}

void Caret::perform(std::optional<LineEdit> (*command)(const Rope &, Selection))
{
    if (!isSimple())
        performAtEach(command, command != toUpperCase && command != toLowerCase);
    else if (const auto made = command(text(), m_selection);
             made && apply(made->edit, made->selection))
        emit wantsAttention();
}

void Caret::undo()
{
    inTurn([this] {
        if (!isReadOnly() && m_document.canUndo())
            restore(&Document::undo);
    });
}

void Caret::redo()
{
    inTurn([this] {
        if (!isReadOnly() && m_document.canRedo())
            restore(&Document::redo);
    });
}

void Caret::restore(Selection (Document::*travel)())
{
    const Selection selection = (m_document.*travel)();
    m_cursors = m_document.cursors();
    m_restored = m_selection = {text().boundaryAtOrBefore(selection.anchor),
                                text().boundaryAtOrBefore(selection.cursor)};
    showCursorLines();
    emit moved();
    emit wantsAttention();
}

} // namespace bodkin
