#include "editing/caret.h"

#include <QScopedValueRollback>

namespace bodkin {
namespace {

/// The slowest commands take a millisecond for this many cursors, or for this many bytes.
constexpr std::size_t mostCursorsAtOnce = 32;
constexpr Offset mostBytesAtOnce = 256 * KiB;
/// They take a quarter of a second for this many.
constexpr Offset fewestBytesOfLong = 64 * MiB;

Result<VettedEdit> runAndVet(const decltype(Command::run) &run, const TextState &state,
                             Progress &progress)
{
    auto proposal = run(state, progress);
    return proposal ? VettedEdit::of(state, std::move(*proposal), progress) : proposal.error();
}

} // namespace

Caret::Caret(Document &document) : m_document(document)
{
    connect(&document, &Document::changed, this, [this](const ChangeSet &changes) {
        for (Selection &one : m_awaited)
            one = {changes.map(one.anchor, ChangeSet::Side::Before),
                   changes.map(one.cursor, ChangeSet::Side::Before)};
    });
}

bool Caret::isSelectionWhole() const
{
    const Range range = selection().range();
    return !cursors()->areMany() &&
           ShownReader(text(), shownLines())
               .covers({range.begin, std::min(range.end + 1, text().size())});
}

void Caret::select(Selection selection, Ends ends)
{
    finishQuickWork();
    m_awaited.push_back(selection);
    inTurn([this, ends] {
        const auto placed = [&](Offset offset) {
            return ends == Ends::Snapped ? text().boundaryAtOrBefore(offset)
                                         : std::min(offset, text().size());
        };
        m_document.select(
            Cursors::one({placed(m_awaited.front().anchor), placed(m_awaited.front().cursor)}));
        m_awaited.pop_front();
        emit moved();
    });
}

void Caret::setCursors(Cursors cursors)
{
    finishWork();
    const Status status = m_document.apply(
        Proposal::selecting(m_document.state(), Cursors::tidied(std::move(cursors))));
    if (status)
        emit moved();
    else
        emit refused(status.error().message);
}

void Caret::toggleCursor(Selection selection)
{
    finishWork();
    Cursors changed = *cursors();
    const auto there = std::ranges::find_if(changed.all, [&](Selection one) {
        return selection.isEmpty() && one.range().contains(selection.range());
    });
    if (there == changed.all.end())
        changed.all.push_back(selection);
    else if (changed.areMany())
        changed.all.erase(there);
    changed.main = changed.all.size() - 1;
    setCursors(std::move(changed));
}

void Caret::perform(Command command)
{
    inTurn([this, own = std::move(command)] { start(own); });
}

/// What a step asks for is part of its own turn.
void Caret::inTurn(std::function<void()> step)
{
    if (m_isRunningSteps && !m_working.isRunning()) {
        step();
        return;
    }
    m_waiting.push_back(std::move(step));
    runWaiting();
}

void Caret::runWaiting()
{
    const QScopedValueRollback running(m_isRunningSteps, true);
    while (!m_waiting.empty() && !m_working.isRunning()) {
        const std::function<void()> step = std::move(m_waiting.front());
        m_waiting.pop_front();
        step();
        if (!m_working.finishWithin(std::chrono::milliseconds(12)) && m_isLong)
            emit longWorkStarted();
    }
}

void Caret::start(const Command &command)
{
    const TextState before = m_document.state();
    Offset bytes = command.size;
    for (const Selection one : before.cursors->all)
        bytes += one.range().size();
    if (before.cursors->all.size() <= mostCursorsAtOnce && bytes <= mostBytesAtOnce) {
        Progress progress;
        conclude(command, runAndVet(command.run, before, progress));
        return;
    }
    m_isLong = bytes >= fewestBytesOfLong;
    m_working.start([run = command.run,
                     before](Progress &progress) { return runAndVet(run, before, progress); },
                    [this, command, before](const Result<VettedEdit> &edit) {
                        const QScopedValueRollback running(m_isRunningSteps, true);
                        if (m_document.state().isLike(before))
                            conclude(command, edit);
                        else
                            start(command);
                        // Freeing what many cursors have left of the old tree takes milliseconds.
                        QMetaObject::invokeMethod(
                            this,
                            [this, spent = before.text]() mutable {
                                runDetached([last = std::move(spent)] {});
                                runWaiting();
                            },
                            Qt::QueuedConnection);
                    });
}

void Caret::conclude(const Command &command, const Result<VettedEdit> &edit)
{
    const CursorsPtr before = cursors();
    if (const Status status = edit ? m_document.apply(*edit) : edit.error(); !status) {
        emit refused(status.error().message);
        return;
    }
    if (cursors() != before || !edit->changes().isEmpty()) {
        emit moved();
        emit wantsAttention();
    }
    if (command.then)
        command.then();
}

Status Caret::apply(const VettedEdit &edit)
{
    Status status = m_document.apply(edit);
    if (status)
        emit moved();
    return status;
}

void Caret::undo()
{
    travel(&Document::undo);
}

void Caret::redo()
{
    travel(&Document::redo);
}

void Caret::travel(bool (Document::*step)())
{
    inTurn([this, step] {
        if (!(m_document.*step)())
            return;
        m_restored = cursors();
        showCursorLines();
        emit moved();
        emit wantsAttention();
    });
}

void Caret::finishWork()
{
    while (isBusy() && !m_isRunningSteps) {
        m_working.finishWithin(std::chrono::seconds(1));
        runWaiting();
    }
}

void Caret::finishQuickWork()
{
    while (isBusy() && !m_isRunningSteps && !isBusyForLong()) {
        m_working.finishWithin(std::chrono::seconds(1));
        runWaiting();
    }
}

bool Caret::cancel()
{
    if (!isBusyForLong())
        return false;
    m_working.abandon();
    m_waiting.clear();
    m_awaited.clear();
    return true;
}

void Caret::showOnly(std::optional<LineSet> lines)
{
    if (!areShared(lines, shownLines())) {
        m_document.showOnly(std::move(lines));
        emit linesChanged();
    }
}

void Caret::showCursorLines()
{
    const std::optional<LineSet> &shown = shownLines();
    // Select All starts on a hidden line without being about it.
    if (!shown || selection().range() == text().all())
        return;
    RopeReader reader(text());
    std::vector<Offset> lines;
    for (const Selection one : cursors()->all)
        lines.push_back(reader.lineAt(one.range().begin));
    showOnly(shown->visiting(lines));
}

/// With many cursors they stay for now, since finding out which were left is not cheap.
void Caret::dropLeftLines()
{
    const std::optional<LineSet> &shown = shownLines();
    if (shown && shown->count(LineSet::visited) > 0 && cursors()->all.size() <= mostCursorsAtOnce)
        showOnly(shown->visitingOnly(cursors()->linesIn(text())));
}

/// If the main selection is wholly hidden, all such go.
void Caret::leaveHiddenLine()
{
    inTurn([this] {
        const std::optional<LineSet> &shown = shownLines();
        if (!shown || shown->count() == 0)
            return;
        RopeReader reader(text());
        const auto isHidden = [&](Selection one) {
            const Range range = one.range();
            const Offset first = reader.lineAt(range.begin);
            const Offset last = reader.lineAt(std::max(range.begin, range.end - 1));
            return first == last ? !shown->has(first)
                                 : shown->countBefore(last + 1) == shown->countBefore(first);
        };
        if (!isHidden(selection()))
            return;
        Cursors left{cursors()->all};
        std::erase_if(left.all, isHidden);
        if (left.all.empty())
            left.all = {Selection::at(ontoLines(text(), *shown, selection().range().begin, true))};
        setCursors(std::move(left));
    });
}

} // namespace bodkin
