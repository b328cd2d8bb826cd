#include "replace/replaceall.h"

#include "text/ropebuilder.h"

#include <QLocale>

namespace bodkin {
namespace {

Scanner::Mode modeFor(const Replacer &replacer)
{
    return replacer.usesGroups() ? Scanner::Mode::Groups : Scanner::Mode::Disjoint;
}

/// Scans, and calls `put(match, replacement)` for each match. `counter` is how many came before.
Result<Scanner::Outcome> expandEach(Scanner &scanner, const Replacer &replacer, Range shifts,
                                    Offset entry, Offset counter, const auto &put)
{
    const auto constant = replacer.constant();
    const auto textOf = [&](Range range) { return scanner.window().real(range); };
    std::string scratch;
    return scanner.scan(shifts, entry, [&](std::span<const Match> matches) {
        if (constant) {
            for (const Match &match : matches)
                put(match, *constant);
        } else if (replacer.usesGroups()) {
            put(matches.front(), replacer.expand(matches, textOf, ++counter, scratch));
        } else {
            for (const Match &match : matches)
                put(match, replacer.expand({&match, 1}, textOf, ++counter, scratch));
        }
        return true;
    });
}

/// The new text for one block's matches, from its entry to its end or that of its last match.
struct Output {
    Rope text;
    Range covered;
    Range matched;
    Offset count = 0;
};

/// Aligned so that two threads' builders never share a cache line.
struct alignas(128) Worker {
    RopeBuilder builder;
};

Result<std::pair<SearcherPtr, Replacer>> compileBoth(const Query &query,
                                                     const Replacement &replacement,
                                                     const Subject &subject, bool isScoped)
{
    const auto searcher = Searcher::compile(query, isScoped);
    auto replacer = searcher ? Replacer::compile(**searcher, replacement,
                                                 subject.text().summary().usualLineBreak())
                             : searcher.error();
    return replacer ? Result(std::pair(*searcher, std::move(*replacer))) : replacer.error();
}

} // namespace

Edit Replaced::appliedTo(const Rope &old) const
{
    return {old.replaced(covered, text),
            {matched.begin, matched.size(), matched.size() + text.size() - covered.size()},
            written};
}

Result<Replaced> replaceMatches(const Searcher &searcher, const Replacer &replacer,
                                const Subject &subject, Range shifts, Offset entry,
                                Progress &progress, const Tuning &tuning)
{
    const Rope &old = subject.text();
    auto blocks = divide(shifts, searcher, old, tuning);
    std::vector<Output> outputs(blocks.size());
    std::vector<Worker> workers(static_cast<std::size_t>(tuning.threads));
    progress.expect(shifts.size());

    // A counter needs the blocks in order, which is how one thread takes them.
    const int threads = replacer.usesCounter() ? 1 : tuning.threads;
    Offset counted = 0;
    const auto replaceBlock = [&](std::size_t block, Offset from, Scanner &scanner, int worker) {
        RopeBuilder &builder = workers[static_cast<std::size_t>(worker)].builder;
        const Range range = blocks[block].shifts;
        Offset copied = from;
        Offset count = 0;
        Offset first = 0;
        auto outcome = expandEach(
            scanner, replacer, range, from, replacer.usesCounter() ? counted : 0,
            [&](const Match &match, std::string_view text) {
                first = count++ == 0 ? match.begin : first;
                builder.append(old, copied, scanner.window().real({copied, match.begin}));
                builder.append(text);
                copied = match.end;
            });
        const Offset end = std::max(copied, std::min(range.end, old.size()));
        if (count > 0)
            builder.append(old, {copied, end});
        outputs[block] = {builder.take(), {from, end}, {first, copied}, count};
        if (replacer.usesCounter())
            counted += count;
        return outcome;
    };
    const Scanner prototype(searcher, subject, progress, modeFor(replacer));
    if (const Status status = scanBlocks(blocks, entry, prototype, threads, progress, replaceBlock);
        !status)
        return status.error();

    Replaced result;
    result.covered.begin = result.covered.end = std::max(entry, shifts.begin);
    std::vector<Rope> parts;
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        const Output &output = outputs[i];
        result.skipped += searcher.isDisjoint() ? 0 : blocks[i].outcome.skipped;
        if (output.count == 0)
            continue;
        parts.push_back(old.slice({result.covered.end, output.covered.begin}));
        parts.push_back(output.text);
        result.covered.end = output.covered.end;
        result.matched = {result.count == 0 ? output.matched.begin : result.matched.begin,
                          output.matched.end};
        result.count += output.count;
    }
    const Offset end = std::max(result.covered.end, std::min(shifts.end, old.size()));
    parts.push_back(old.slice({result.covered.end, end}));
    result.covered.end = end;
    result.text = Rope::joined(parts);
    for (const Worker &worker : workers)
        result.written += worker.builder.written();
    return result;
}

QString describeReplaced(Offset count, Offset skipped, Offset hidden)
{
    const auto sentence = [](Offset number, const QString &one, const QString &other) {
        return (number == 1 ? one : other).arg(QLocale().toString(qlonglong{number}));
    };
    QString replaced =
        sentence(count, Replacer::tr("Replaced %1 match."), Replacer::tr("Replaced %1 matches."));
    if (hidden > 0)
        replaced += u' ' + sentence(hidden, Replacer::tr("Left %1 match on a hidden line."),
                                    Replacer::tr("Left %1 matches on hidden lines."));
    if (skipped == 0)
        return replaced;
    return replaced + u' ' +
           sentence(skipped, Replacer::tr("Skipped %1 overlapping match."),
                    Replacer::tr("Skipped %1 overlapping matches."));
}

std::vector<Substitution> ReplacePlan::substitutions() const
{
    if (!edit)
        return list;
    return {{edit->change.before(), edit->text.toString(edit->change.after())}};
}

Result<ReplacePlan> planReplaceAll(const Query &query, const Replacement &replacement,
                                   const Subject &subject, bool isScoped, Progress &progress)
{
    const auto both = compileBoth(query, replacement, subject, isScoped);
    const auto replaced =
        both ? replaceMatches(*both->first, both->second, subject, subject.shifts(), 0, progress)
             : both.error();
    if (!replaced)
        return replaced.error();
    return ReplacePlan{replaced->appliedTo(subject.text()), {}, replaced->count, replaced->skipped};
}

Result<ReplacePlan> planEachReplacement(const Query &query, const Replacement &replacement,
                                        const Subject &subject, bool isScoped, Progress &progress)
{
    const auto both = compileBoth(query, replacement, subject, isScoped);
    if (!both)
        return both.error();
    const auto &[searcher, replacer] = *both;
    ReplacePlan plan;
    Scanner scanner(*searcher, subject, progress, modeFor(replacer));
    const auto outcome =
        expandEach(scanner, replacer, subject.shifts(), subject.scope().begin, 0,
                   [&](const Match &match, std::string_view text) {
                       plan.list.push_back({{match.begin, match.end}, std::string(text)});
                   });
    if (!outcome)
        return outcome.error();
    plan.count = std::ssize(plan.list);
    plan.skipped = searcher->isDisjoint() ? 0 : outcome->skipped;
    return plan;
}

ReplacePlan limitedTo(const LineSet &lines, const Rope &text, const ReplacePlan &listed)
{
    RopeReader reader(text);
    std::vector<Splice> splices;
    std::string texts;
    for (const auto &[range, with] : listed.list) {
        // Taking a line's break joins it to the next, unless the whole line goes.
        const bool leavesNext = with.ends_with('\n') ||
                                (with.empty() && reader.startOfLine(range.begin) == range.begin);
        if (lines.covers(
                {range.begin, range.end + (leavesNext || range.end == text.size() ? 0 : 1)},
                reader)) {
            splices.push_back({range, {std::ssize(texts), std::ssize(texts) + std::ssize(with)}});
            texts += with;
        }
    }
    ReplacePlan plan{
        {}, {}, std::ssize(splices), listed.skipped, listed.count - std::ssize(splices)};
    if (!splices.empty()) {
        const Rope made = text.spliced(splices, texts);
        const Range span{splices.front().range.begin, splices.back().range.end};
        plan.edit = {made,
                     {span.begin, span.size(), span.size() + made.size() - text.size()},
                     std::ssize(texts) + std::min(span.size(), plan.count * KiB)};
    }
    return plan;
}

} // namespace bodkin
