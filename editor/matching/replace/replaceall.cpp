#include "replace/replaceall.h"

#include "base/numbers.h"
#include "replace/expander.h"
#include "scan/matchloop.h"
#include "text/ropebuilder.h"

namespace bodkin {
namespace {

/// The new text for one block's matches, from its entry to its end or that of its last match.
struct Output {
    Rope text;
    Range covered;
    ChangeSet::Builder changes;
    Offset count = 0;
    /// It waits for the end, as the block may have been scanned on a wrong guess.
    std::optional<Error> failure;
};

/// Aligned so that two threads' builders never share a cache line.
struct alignas(128) Worker {
    RopeBuilder builder;
};

} // namespace

Result<Replaced> replaceMatches(const Searcher &searcher, const Replacer &replacer,
                                const Subject &subject, Range shifts, Offset entry,
                                Progress &progress, const Tuning &tuning, const Choice &ticks,
                                Offset seenBefore, Yield yield)
{
    const Rope &old = subject.text();
    auto blocks = divide(shifts, searcher, old, tuning);
    std::vector<Output> outputs(blocks.size());
    std::vector<Worker> workers(static_cast<std::size_t>(tuning.threads));
    progress.expect(shifts.size());

    // A counter, a limit and ticks need the blocks in order, which is how one thread takes them.
    const bool hasAll = ticks.hasAll() && !searcher.query().hasMaxCount();
    const Offset most = searcher.query().maxCount;
    const bool needsOrder = replacer.usesCounter() || !hasAll;
    const bool copies = yield == Yield::Text;
    const bool isCostly = replacer.calculates();
    Offset seen = seenBefore;
    Offset counted = 0;
    Offset passed = 0; // The end of the last match that is not ticked.
    const auto replaceBlock = [&](std::size_t block, Offset from, Scanner &scanner, int worker) {
        RopeBuilder &builder = workers[static_cast<std::size_t>(worker)].builder;
        const Range range = blocks[block].shifts;
        Offset copied = from;
        Offset count = 0;
        ChangeSet::Builder changes;
        Expander expander(replacer);
        std::optional<Error> failure;
        const Offset before = needsOrder ? counted : 0;
        auto outcome = forEachMatch(scanner, range, from, [&](std::span<const Match> groups) {
            if (!hasAll && seen >= most)
                return false;
            const Match &match = groups.front();
            if (!hasAll && !ticks.has(seen++)) {
                passed = match.end;
                return true;
            }
            const auto text = isCostly && progress.isCancelled()
                                  ? Error::cancelled()
                                  : expander.expand(groups, scanner, before + ++count);
            if (!text) {
                failure = text.error();
                return false;
            }
            if (copies)
                builder.append(old, copied, scanner.window().real({copied, match.begin}));
            builder.append(*text);
            changes.add(match, std::ssize(*text));
            copied = match.end;
            return true;
        });
        const Offset end = std::max(copied, std::min(range.end, old.size()));
        if (count > 0 && copies)
            builder.append(old, {copied, end});
        outputs[block] = {
            builder.take(), {from, end}, std::move(changes), count, std::move(failure)};
        if (needsOrder)
            counted += count;
        return outcome;
    };
    const Scanner prototype(searcher, subject, progress, Expander(replacer).scanMode());
    if (const Status status = scanBlocks(blocks, entry, prototype, needsOrder ? 1 : tuning.threads,
                                         progress, replaceBlock);
        !status)
        return status.error();

    Replaced result;
    result.covered.begin = result.covered.end = std::max(entry, shifts.begin);
    std::vector<Rope> parts;
    const auto keepUpTo = [&](Offset end) {
        if (copies)
            parts.push_back(old.slice({result.covered.end, end}));
    };
    ChangeSet::Builder changes;
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        Output &output = outputs[i];
        if (output.failure)
            return *output.failure;
        result.hidden += blocks[i].outcome.hidden;
        result.skipped += searcher.isDisjoint() ? 0 : blocks[i].outcome.skipped;
        if (output.count == 0)
            continue;
        keepUpTo(output.covered.begin);
        parts.push_back(output.text);
        result.covered.end = output.covered.end;
        changes.add(std::move(output.changes));
        result.count += output.count;
    }
    const Offset end = std::max({result.covered.end, std::min(shifts.end, old.size()), passed});
    keepUpTo(end);
    result.covered.end = end;
    result.text = Rope::joined(parts);
    result.changes = changes.take();
    result.seen = hasAll ? result.count : seen - seenBefore;
    for (const Worker &worker : workers)
        result.written += worker.builder.written();
    return result;
}

QString describeReplaced(Offset count, Offset skipped, Offset hidden)
{
    const auto sentence = [](Offset number, const QString &one, const QString &other) {
        return (number == 1 ? one : other).arg(grouped(number));
    };
    QString replaced =
        sentence(count, Replacer::tr("Replaced %1 match."), Replacer::tr("Replaced %1 matches."));
    if (hidden > 0)
        replaced +=
            u' ' + sentence(hidden, Replacer::tr("Left %1 match, so as to change no hidden line."),
                            Replacer::tr("Left %1 matches, so as to change no hidden line."));
    if (skipped == 0)
        return replaced;
    return replaced + u' ' +
           sentence(skipped, Replacer::tr("Skipped %1 overlapping match."),
                    Replacer::tr("Skipped %1 overlapping matches."));
}

Result<ReplacePlan> planReplaceAll(const MatchSet &matches, const Replacement &replacement,
                                   Progress &progress)
{
    const auto searcher = matches.searcher();
    return searcher ? planReplaceAll(**searcher, matches, replacement, progress) : searcher.error();
}

Result<ReplacePlan> planReplaceAll(const Searcher &searcher, const MatchSet &matches,
                                   const Replacement &replacement, Progress &progress)
{
    const Subject &subject = matches.subject;
    const auto replacer =
        Replacer::compile(searcher, replacement, subject.text().summary().usualLineBreak());
    const auto replaced = replacer ? replaceMatches(searcher, *replacer, subject, subject.shifts(),
                                                    0, progress, {}, matches.ticks)
                                   : replacer.error();
    if (!replaced)
        return replaced.error();
    const auto edit = VettedEdit::of(
        matches.state,
        {.edit = replaced->appliedTo(subject.text()), .cause = Proposal::Cause::Replacing},
        progress);
    if (!edit)
        return edit.error();
    // Without a filter, the lines that were passed over are headings, which have no matches.
    const Offset hidden = matches.state.lines ? replaced->hidden : 0;
    return ReplacePlan{*edit, replaced->count - edit->spared(), replaced->skipped,
                       hidden + edit->spared()};
}

} // namespace bodkin
