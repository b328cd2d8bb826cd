#include "cli/commands.h"
#include "cli/input.h"
#include "cli/progressline.h"
#include "transaction/undorecord.h"

namespace bodkin::cli {
namespace {

QString remarkOn(UndoRecord::State state)
{
    using State = UndoRecord::State;
    if (state == State::Done)
        return {};
    if (state == State::PartlyUndone || state == State::LeftOver)
        return Text::tr(" (partly undone)");
    return state == State::PartlyRedone ? Text::tr(" (partly redone)") : Text::tr(" (unfinished)");
}

ExitStatus replayNext(undo::Direction way)
{
    const bool isUndo = way == undo::Direction::Back;
    const auto record = nextRecord(way);
    if (!record) {
        tell(isUndo ? Text::tr("There is nothing to undo.")
                    : Text::tr("There is nothing to redo."));
        return NothingFound;
    }
    Progress progress;
    const ProgressLine line([&] {
        return (isUndo ? Text::tr("Undoing… %1%") : Text::tr("Redoing… %1%"))
            .arg(progress.percent());
    });
    const auto report = replayRecord(*record, {.way = way}, progress);
    if (!report)
        return fail(report.error());
    for (const QString &problem : report->problems())
        tell(problem);
    for (const Path &path : report->neverSaved)
        tell(Text::tr("%1: The replace was made in the editor and not saved, so the file was left "
                      "as it is.")
                 .arg(displayName(path)));
    tell((isUndo ? Text::tr("Undoing %1. %2") : Text::tr("Redoing %1. %2"))
             .arg(record->description(), report->summary()));
    return report->isComplete() ? Success : Trouble;
}

ExitStatus keepUnfinished()
{
    ExitStatus status = NothingFound;
    for (const UnfinishedReplace &unfinished : unfinishedReplaces()) {
        if (!unfinished.needsDecision)
            continue;
        if (const Status kept = keepAsItIs(unfinished.record); !kept)
            return fail(kept.error());
        tell(Text::tr("Kept as it is: %1.").arg(unfinished.record.description()));
        status = Success;
    }
    if (status != Success)
        tell(Text::tr("No replace is unfinished."));
    return status;
}

} // namespace

ExitStatus runUndo(const Arguments &arguments, Output &output)
{
    if (arguments.has("list") && arguments.has("keep"))
        return fail(Error::failed(Text::tr("Give only one of --list and --keep.")));
    if (arguments.has("keep"))
        return keepUnfinished();
    if (arguments.has("list")) {
        warnOfUnfinished();
        for (const UndoRecord &record : undoRecords())
            output.line(record.time.toString(u"yyyy-MM-dd HH:mm:ss  ") + record.description() +
                        remarkOn(record.state));
        return Success;
    }

    // Whoever undoes an interrupted replace does not mean the one before it.
    bool wasClearedUp = false;
    const auto records = undoRecords();
    for (const UnfinishedReplace &unfinished : unfinishedReplaces()) {
        tell(unfinished.message);
        wasClearedUp =
            wasClearedUp || (!unfinished.needsDecision &&
                             (records.empty() || unfinished.record.id > records.front().id));
    }
    const auto note = takeNoteOfLastReplace();
    if (wasClearedUp)
        return Success;
    if (!note)
        return replayNext(undo::Direction::Back);
    tell(*note);
    return NothingFound;
}

ExitStatus runRedo(const Arguments & /*arguments*/, Output & /*output*/)
{
    return replayNext(undo::Direction::Forward);
}

} // namespace bodkin::cli
