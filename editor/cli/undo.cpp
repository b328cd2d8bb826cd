#include "cli/commands.h"
#include "cli/input.h"
#include "cli/progressline.h"
#include "transaction/undorecord.h"

namespace bodkin::cli {
namespace {

QString remarkOn(UndoRecord::State state)
{
    if (state == UndoRecord::State::Done)
        return {};
    return state == UndoRecord::State::PartlyUndone ? Text::tr(" (partly undone)")
                                                    : Text::tr(" (unfinished)");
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
    const auto record = nextToUndo();
    for (const UnfinishedReplace &unfinished : unfinishedReplaces()) {
        tell(unfinished.message);
        wasClearedUp = wasClearedUp || (!unfinished.needsDecision &&
                                        (!record || unfinished.record.id > record->id));
    }
    if (wasClearedUp)
        return Success;
    if (!record) {
        tell(Text::tr("There is nothing to undo."));
        return NothingFound;
    }
    Progress progress;
    const ProgressLine line([&] { return Text::tr("Undoing… %1%").arg(progress.percent()); });
    const auto report = undoReplace(*record, progress);
    if (!report)
        return fail(report.error());
    for (const QString &problem : report->problems())
        tell(problem);
    tell(Text::tr("Undoing %1. %2").arg(record->description(), report->summary()));
    return report->isComplete() ? Success : Trouble;
}

} // namespace bodkin::cli
