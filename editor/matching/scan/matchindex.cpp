#include "scan/matchindex.h"

#include <bit>

namespace bodkin {
namespace {

constexpr std::size_t headSize = 16;

/// The power of two that brings a block's offsets below 64.
unsigned scaleOf(Range shifts)
{
    return std::bit_width(static_cast<std::uint64_t>(shifts.size() - 1) / 64);
}

/// The parts of the new text where a match may have come into sight or gone out of it, as if they
/// had been replaced: the lines that were edited, and those that are now shown otherwise.
std::vector<ChangeSet> shownOtherwise(const Subject &old, const Subject &fresh,
                                      std::span<const ChangeSet> changes)
{
    const std::optional<LineSet> &before = old.lines();
    const std::optional<LineSet> &after = fresh.lines();
    if (!before || !after)
        return {};
    ChangeSet all;
    for (const ChangeSet &one : changes)
        all = all.followedBy(one.coarse());
    RopeReader reader(fresh.text());
    ChangeSet::Builder edited;
    Offset done = 0;
    for (ChangeSet::Reader splice(all); splice; ++splice) {
        const Range lines{std::max(reader.startOfLine(splice->after.begin), done),
                          reader.afterLine(splice->after.end)};
        edited.add(lines, lines.size());
        done = lines.end;
    }
    ChangeSet::Builder others;
    for (const Range lines : before->carriedOver(all, old.text(), fresh.text(), LineSet::hidden)
                                 .differencesFrom(*after)) {
        const Range bytes{reader.lineStart(lines.begin), reader.lineStart(lines.end)};
        others.add(bytes, bytes.size());
    }
    return {edited.take(), others.take()};
}

/// Likewise the parts whose comments and strings may be other than they were.
Result<ChangeSet> lexedOtherwise(const Subject &old, const Subject &fresh,
                                 std::span<const ChangeSet> changes,
                                 const Cancellation &cancellation)
{
    if (const Status known = fresh.checkLanguage(); !known)
        return known.error();
    Offset end = old.regions()->extent();
    for (const ChangeSet &one : changes)
        end = one.map(end, ChangeSet::Side::After);
    const auto ranges = fresh.regions()->differencesFrom(*old.regions(), end, cancellation);
    if (!ranges)
        return ranges.error();
    ChangeSet::Builder builder;
    for (const Range range : *ranges)
        builder.add(range, range.size());
    return builder.take();
}

} // namespace

void MatchIndex::Tally::add(std::span<const Match> matches, Range shifts)
{
    if (count == 0)
        firstBegin = matches.front().begin;
    count += std::ssize(matches);
    const unsigned scale = scaleOf(shifts);
    const auto bitOf = [&](const Match &match) {
        return std::uint64_t{1} << std::min<std::uint64_t>(
                   static_cast<std::uint64_t>(match.begin - shifts.begin) >> scale, 63);
    };
    std::uint64_t bits = bitOf(matches.back());
    for (std::size_t i = 0; i < matches.size() && bitOf(matches[i]) != bitOf(matches.back()); ++i)
        bits |= bitOf(matches[i]);
    occupied |= bits;
}

MatchIndex::MatchIndex(SearcherPtr searcher, Subject subject, const Tuning &tuning)
    : m_searcher(std::move(searcher)), m_subject(std::move(subject)), m_tuning(tuning)
{
}

Result<MatchIndexPtr> MatchIndex::build(SearcherPtr searcher, Subject subject, Progress &progress,
                                        const Tuning &tuning)
{
    const std::shared_ptr<MatchIndex> index(
        new MatchIndex(std::move(searcher), std::move(subject), tuning));
    const Status status = index->scan(progress);
    return status ? Result<MatchIndexPtr>(index) : status.error();
}

Result<MatchIndexPtr> MatchIndex::updated(Subject subject, std::span<const ChangeSet> changes,
                                          Progress &progress) const
{
    Range scope = m_subject.scope();
    for (const ChangeSet &one : changes)
        scope = one.map(scope);
    if (m_isWhole || scope != subject.scope() ||
        m_subject.lines().has_value() != subject.lines().has_value())
        return build(m_searcher, std::move(subject), progress, m_tuning);

    const std::shared_ptr<MatchIndex> index(new MatchIndex(*this));
    for (const ChangeSet &one : changes)
        index->invalidate(one);
    for (const ChangeSet &one : shownOtherwise(m_subject, subject, changes))
        index->invalidate(one);
    if (m_searcher->needsLanguage()) {
        const auto lexed = lexedOtherwise(m_subject, subject, changes, progress);
        if (!lexed)
            return lexed.error();
        index->invalidate(*lexed);
    }
    index->m_subject = std::move(subject);
    const Status status = index->scan(progress);
    return status ? Result<MatchIndexPtr>(index) : status.error();
}

/// Moves the blocks that lie between the changes, and marks those whose windows they touched.
void MatchIndex::invalidate(const ChangeSet &changes)
{
    ChangeSet::Reader splice(changes);
    const Offset growth = changes.span().inserted - changes.span().removed;
    for (std::size_t i = 0; i < m_blocks.size(); ++i) {
        Block &block = m_blocks[i];
        if (!block.isScanned)
            continue;
        splice.skipTo(block.shifts.begin - Scanner::streamContext);
        block.isScanned = !splice || splice->before.begin > block.outcome.seen;
        const Offset delta = splice ? splice->after.begin - splice->before.begin : growth;
        for (Offset *offset : {&block.shifts.begin, &block.shifts.end, &block.entry,
                               &block.outcome.exit, &block.outcome.seen, &m_tallies[i].firstBegin})
            *offset += delta;
    }
}

/// Keeps the scanned blocks, and fills the gaps between them with new ones.
void MatchIndex::redivide()
{
    const Range all = m_subject.shifts();
    Tuning tuning = m_tuning;
    tuning.blockSize = m_tuning.blockSizeFor(*m_searcher, m_subject.text().size());
    std::vector<Block> blocks;
    std::vector<Tally> tallies;
    const auto fillUpTo = [&](Offset end) {
        const auto gap = divide({blocks.empty() ? all.begin : blocks.back().shifts.end, end},
                                *m_searcher, m_subject.text(), tuning);
        if (m_searcher->cuts() != nullptr && !m_searcher->hasHorizon() && !gap.empty() &&
            gap.back().shifts.size() > 2 * tuning.blockSize + tuning.longestUncut)
            m_isWhole = true;
        blocks.insert(blocks.end(), gap.begin(), gap.end());
        tallies.resize(blocks.size());
    };
    for (std::size_t i = 0; i < m_blocks.size(); ++i) {
        if (m_blocks[i].isScanned) {
            fillUpTo(m_blocks[i].shifts.begin);
            blocks.push_back(m_blocks[i]);
            tallies.push_back(m_tallies[i]);
        }
    }
    fillUpTo(all.end);
    m_blocks = std::move(blocks);
    m_tallies = std::move(tallies);
}

Scanner MatchIndex::scannerFor(const Cancellation &cancellation, Scanner::Mode mode) const
{
    Scanner scanner(*m_searcher, m_subject, cancellation, mode);
    if (m_isWhole)
        scanner.useWholeText();
    return scanner;
}

Status MatchIndex::scan(Progress &progress)
{
    m_isWhole = !m_searcher->isWindowed();
    redivide();
    if (const Status status = m_isWhole ? Status() : scanWindows(progress); !m_isWhole)
        return status;
    m_rescanned = {m_subject.text().all()};
    m_blocks.clear();
    m_tallies.clear();
    return scanWhole(progress);
}

Status MatchIndex::scanWindows(Progress &progress)
{
    progress.expect(m_subject.scope().size());
    const std::vector<Block> before = m_blocks;
    Status status = scanBlocks(
        m_blocks, 0, Scanner(*m_searcher, m_subject, progress), m_tuning.threads, progress,
        [&](std::size_t block, Offset entry, Scanner &scanner, int) -> Result<Scanner::Outcome> {
            const Range shifts = m_blocks[block].shifts;
            if (shifts != before[block].shifts) { // It has taken over the rest.
                m_isWhole = true;
                return Error::cancelled();
            }
            Tally tally;
            auto outcome = scanner.scan(shifts, entry, [&](std::span<const Match> matches) {
                tally.add(matches, shifts);
                return true;
            });
            m_tallies[block] = std::move(tally);
            return outcome;
        });
    sum();
    m_rescanned.clear();
    for (std::size_t i = 0; i < m_blocks.size(); ++i) {
        const Block &now = m_blocks[i];
        if (before[i].isScanned && before[i].entry == now.entry)
            continue;
        if (m_rescanned.empty() || m_rescanned.back().end < now.shifts.begin)
            m_rescanned.push_back(now.shifts);
        m_rescanned.back().end =
            std::max({m_rescanned.back().end, now.shifts.end, now.outcome.seen});
    }
    return status;
}

/// One scan of everything. A block begins at each match that lies beyond the last block, and its
/// entry is the end of the match before that one.
Status MatchIndex::scanWhole(Progress &progress)
{
    const Offset size = m_tuning.blockSizeFor(*m_searcher, m_subject.text().size());
    Offset previousEnd = m_subject.scope().begin;
    progress.expect(m_subject.scope().size());
    Scanner scanner = scannerFor(progress);
    const auto outcome =
        scanner.scan(m_subject.shifts(), previousEnd, [&](std::span<const Match> matches) {
            progress.advance(matches.back().end - previousEnd);
            while (!matches.empty()) {
                if (m_blocks.empty() || matches.front().begin >= m_blocks.back().shifts.end) {
                    m_blocks.push_back(
                        {{matches.front().begin, matches.front().begin + size}, true, previousEnd});
                    m_tallies.emplace_back();
                }
                const Range shifts = m_blocks.back().shifts;
                const std::span part(
                    matches.begin(),
                    std::partition_point(matches.begin(), matches.end(), [&](const Match &match) {
                        return match.begin < shifts.end;
                    }));
                Tally &tally = m_tallies.back();
                tally.add(part, shifts);
                const auto forHead =
                    part.first(std::min(part.size(), headSize - tally.head.size()));
                tally.head.insert(tally.head.end(), forHead.begin(), forHead.end());
                previousEnd = part.back().end;
                matches = matches.subspan(part.size());
            }
            return true;
        });
    sum();
    return outcome ? Status() : outcome.error();
}

/// An empty block takes the next one's first match as its own, which keeps those in order.
void MatchIndex::sum()
{
    m_count = 0;
    for (Tally &tally : m_tallies)
        tally.before = std::exchange(m_count, m_count + tally.count);
    Offset next = m_subject.shifts().end;
    for (auto tally = m_tallies.rbegin(); tally != m_tallies.rend(); ++tally)
        next = tally->firstBegin = tally->count > 0 ? tally->firstBegin : next;
}

Status MatchIndex::replay(std::size_t block, Scanner &scanner, bool withGroups,
                          Scanner::Take take) const
{
    const Tally &tally = m_tallies[block];
    Range shifts = m_blocks[block].shifts;
    Offset entry = m_blocks[block].entry;
    Offset left = tally.count;
    std::pair<Offset, Offset> first{tally.firstBegin, 0}; // Anything before this was handed over.
    if (!tally.head.empty()) {
        if (!withGroups) {
            left -= std::ssize(tally.head);
            if (!take(tally.head) || left == 0)
                return {};
            entry = tally.head.back().end;
            first = {tally.head.back().begin, entry + 1};
        }
        shifts = {entry, m_subject.shifts().end};
    }

    const auto outcome = scanner.scan(shifts, entry, [&](std::span<const Match> matches) {
        // A scan that resumes after an empty match finds that one again.
        if (std::pair(matches.front().begin, matches.front().end) < first)
            matches = withGroups ? matches.first(0) : matches.subspan(1);
        if (matches.empty())
            return true;
        if (!withGroups)
            matches = matches.first(std::min(matches.size(), static_cast<std::size_t>(left)));
        left -= withGroups ? 1 : std::ssize(matches);
        return take(matches) && left > 0;
    });
    return outcome ? Status() : outcome.error();
}

Status MatchIndex::visit(Offset first, const Cancellation &cancellation, Visit visit,
                         bool withGroups) const
{
    withGroups = withGroups && m_searcher->query().matcher->hasSyntax() &&
                 m_searcher->query().matcher->captures() != nullptr;
    Scanner scanner =
        scannerFor(cancellation, withGroups ? Scanner::Mode::Groups : Scanner::Mode::AsQueried);
    auto tally = std::partition_point(m_tallies.begin(), m_tallies.end(),
                                      [&](const Tally &t) { return t.before + t.count <= first; });
    for (bool wanted = true; wanted && tally != m_tallies.end(); ++tally) {
        if (tally->count == 0)
            continue;
        Offset number = tally->before;
        const auto block = static_cast<std::size_t>(tally - m_tallies.begin());
        Status status = replay(block, scanner, withGroups, [&](std::span<const Match> matches) {
            const Offset count = withGroups ? 1 : std::ssize(matches);
            for (Offset i = std::max<Offset>(first - number, 0); wanted && i < count; ++i)
                wanted =
                    visit(number + i,
                          withGroups ? matches : matches.subspan(static_cast<std::size_t>(i), 1));
            number += count;
            return wanted;
        });
        if (!status)
            return status;
    }
    return {};
}

Result<Match> MatchIndex::at(Offset number, const Cancellation &cancellation) const
{
    std::optional<Match> found;
    const Status status = visit(number, cancellation, [&](Offset, std::span<const Match> match) {
        found = match.front();
        return false;
    });
    if (!status)
        return status.error();
    if (!found)
        return Error::failed(QCoreApplication::translate(
            "MatchIndex", "The plugin is faulty: its matches differ from one scan to the next."));
    return *found;
}

Result<Offset> MatchIndex::countBefore(Range range, const Cancellation &cancellation) const
{
    const auto after =
        std::partition_point(m_tallies.begin(), m_tallies.end(),
                             [&](const Tally &t) { return t.firstBegin <= range.begin; });
    if (after == m_tallies.begin())
        return 0;
    const auto tally = after - 1;
    Offset count = tally->before;
    Scanner scanner = scannerFor(cancellation);
    const Status status = replay(
        static_cast<std::size_t>(tally - m_tallies.begin()), scanner, false,
        [&](std::span<const Match> matches) {
            const auto stop =
                std::partition_point(matches.begin(), matches.end(), [&](const Match &match) {
                    return std::pair(match.begin, match.end) < std::pair(range.begin, range.end);
                });
            count += stop - matches.begin();
            return stop == matches.end();
        });
    return status ? Result<Offset>(count) : status.error();
}

std::vector<Offset> MatchIndex::marks(int most) const
{
    const Offset spacing = m_subject.text().size() / most + 1;
    std::vector<Offset> marks;
    for (std::size_t i = 0; i < m_blocks.size(); ++i) {
        const Range shifts = m_blocks[i].shifts;
        if (!marks.empty() && shifts.end / spacing == marks.back() / spacing)
            continue;
        for (std::uint64_t bits = m_tallies[i].occupied; bits != 0; bits &= bits - 1) {
            const Offset near = shifts.begin + (Offset{std::countr_zero(bits)} << scaleOf(shifts));
            const Offset mark = std::max(near, m_tallies[i].firstBegin);
            if (marks.empty() || mark / spacing > marks.back() / spacing)
                marks.push_back(mark);
        }
    }
    return marks;
}

} // namespace bodkin
