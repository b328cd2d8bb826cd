// Caret: many cursors, and hidden lines. Either makes an edit one of bulkedit.h.

#include "base/numbers.h"
#include "editing/caret.h"

#include <QScopedValueRollback>

namespace bodkin {

void Caret::setCursors(Cursors cursors)
{
    if (std::ssize(cursors.all) > Cursors::most) {
        emit refused(tooManyCursors());
        return;
    }
    finishWork();
    cursors.tidy();
    place(std::make_shared<Cursors>(std::move(cursors)));
}

QString Caret::tooManyCursors()
{
    return tr("There can be up to %1 cursors. Replace All has no limit.")
        .arg(grouped(Cursors::most));
}

void Caret::toggleCursor(Selection selection)
{
    finishWork();
    Cursors cursors = *state().cursors;
    const auto there = std::ranges::find_if(cursors.all, [&](Selection one) {
        return selection.isEmpty() && one.range().contains(selection.range());
    });
    if (there == cursors.all.end())
        cursors.all.push_back(selection);
    else if (cursors.all.size() > 1)
        cursors.all.erase(there);
    cursors.main = cursors.all.size() - 1;
    setCursors(std::move(cursors));
}

void Caret::place(const CursorsPtr &cursors)
{
    m_selection = cursors->all.at(cursors->main);
    m_cursors = cursors->all.size() > 1 ? cursors : nullptr;
    m_restored.reset();
    emit moved();
}

bool Caret::isSelectionWhole() const
{
    RopeReader reader(text());
    const Range range = m_selection.range();
    return !m_cursors &&
           (!m_shown ||
            m_shown->covers({range.begin, std::min(range.end + 1, text().size())}, reader));
}

bulk::State Caret::state() const
{
    return {text(), m_cursors ? m_cursors : std::make_shared<Cursors>(Cursors{{m_selection}}),
            m_shown};
}

void Caret::setFilter(std::optional<LineSet> lines, bool keepsCursorLines)
{
    m_filter = std::move(lines);
    if (!keepsCursorLines || !m_filter || !m_shown)
        m_shown = m_filter;
    else
        m_shown = m_filter->with(cursorLines(false));
    emit linesChanged();
}

void Caret::dropLeftLines()
{
    // With many cursors they stay for now, since finding out which were left is not cheap.
    if (!m_filter || !m_shown || m_cursors || m_shown->count() == m_filter->count())
        return;
    if (const LineSet kept = m_filter->with(cursorLines(false)); kept.count() != m_shown->count()) {
        m_shown = kept;
        emit linesChanged();
    }
}

void Caret::showCursorLines()
{
    if (!m_shown)
        return;
    if (const LineSet wider = m_shown->with(cursorLines(true)); wider.count() != m_shown->count()) {
        m_shown = wider;
        emit linesChanged();
    }
}

/// Those on which the selections start; and if they are shown, those on which they end.
std::vector<Offset> Caret::cursorLines(bool hiddenToo) const
{
    RopeReader reader(text());
    std::vector<Offset> lines;
    const auto add = [&](Offset offset, bool always) {
        const Offset line = reader.lineAt(offset);
        if ((lines.empty() || lines.back() < line) && (always || (m_shown && m_shown->has(line))))
            lines.push_back(line);
    };
    const bulk::State now = state();
    for (const Selection one : now.cursors->all) {
        // Select All starts on a hidden line without being about it.
        add(one.range().begin, hiddenToo && one.range() != text().all());
        add(one.range().end, false);
    }
    return lines;
}

void Caret::leaveHiddenLine()
{
    if (m_shown && !m_cursors && m_selection.isEmpty() && !m_shown->has(text().lineAt(cursor())))
        select(Selection::at(bulk::ontoLines(text(), *m_shown, cursor(), true)));
}

void Caret::inTurn(std::function<void()> step)
{
    m_waiting.push_back(std::move(step));
    runWaiting();
}

/// Keys that come while an earlier one is at work wait for it, and none is lost.
void Caret::runWaiting()
{
    const QScopedValueRollback running(m_isRunningSteps, true);
    while (!m_waiting.empty() && !m_working.isRunning()) {
        const std::function<void()> step = std::move(m_waiting.front());
        m_waiting.pop_front();
        step();
        m_working.finishWithin(std::chrono::milliseconds(12));
    }
}

void Caret::finishWork()
{
    while (isBusy() && !m_isRunningSteps) {
        m_working.finishWithin(std::chrono::seconds(1));
        runWaiting();
    }
}

void Caret::work(Work work, Document::Group group, bool startsStep)
{
    inTurn([this, run = std::move(work), group, startsStep] { start(run, group, startsStep); });
}

void Caret::start(const Work &work, Document::Group group, bool startsStep)
{
    const bulk::State before = state();
    m_working.start([work, before](Progress &progress) { return work(before, progress); },
                    [=, this](const Result<bulk::Outcome> &outcome) {
                        const QScopedValueRollback running(m_isRunningSteps, true);
                        if (!before.text.isSharedWith(text()))
                            start(work, group, startsStep);
                        else if (outcome)
                            take(*outcome, group, startsStep);
                        else
                            emit refused(outcome.error().message);
                        QMetaObject::invokeMethod(this, &Caret::runWaiting, Qt::QueuedConnection);
                    });
}

void Caret::take(const bulk::Outcome &outcome, Document::Group group, bool startsStep)
{
    const CursorsPtr &cursors = outcome.state.cursors;
    if (outcome.edit && isReadOnly())
        return;
    if (outcome.edit) {
        if (startsStep)
            m_document.closeStep();
        m_taking = &outcome.state;
        m_document.apply(*outcome.edit, m_selection, cursors->all.at(cursors->main), group,
                         {m_cursors, cursors->all.size() > 1 ? cursors : nullptr});
        m_taking = nullptr;
    }
    place(cursors);
    if (m_shown && !m_cursors && m_selection.isEmpty() && !m_shown->has(text().lineAt(cursor()))) {
        m_selection = Selection::at(bulk::ontoLines(text(), *m_shown, cursor(), true));
        emit moved();
    }
    emit wantsAttention();
}

void Caret::typeAtEach(bulk::Typist typist, Document::Group group, bool startsStep)
{
    work([each = std::move(typist)](const bulk::State &now,
                                    Progress &progress) { return bulk::type(now, each, progress); },
         group, startsStep);
}

void Caret::moveEach(bulk::Mover mover)
{
    work([each = std::move(mover)](const bulk::State &now, Progress &progress) {
        return bulk::move(now, each, progress);
    });
}

void Caret::performAtEach(bulk::Command command, bool byLines)
{
    work([each = std::move(command), byLines](const bulk::State &now, Progress &progress) {
        return bulk::perform(now, each, byLines, progress);
    });
}

void Caret::copy(std::function<void(const Rope &)> done)
{
    if (isSimple()) { // It takes no time.
        if (const auto copied = bulk::copy(state(), {}); copied && !copied->isEmpty())
            done(*copied);
        return;
    }
    inTurn([this, tell = std::move(done)] {
        m_working.start([now = state()](Progress &progress) { return bulk::copy(now, progress); },
                        [this, tell](const Result<Rope> &copied) {
                            if (!copied)
                                m_waiting.clear(); // The next may be the rest of a cut.
                            else if (!copied->isEmpty())
                                tell(*copied);
                            QMetaObject::invokeMethod(this, &Caret::runWaiting,
                                                      Qt::QueuedConnection);
                        });
    });
}

} // namespace bodkin
