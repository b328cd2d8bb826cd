#include "text/vetting.h"

#include "base/numbers.h"
#include "text/utf8.h"

namespace bodkin {
namespace {

using Cause = Proposal::Cause;

constexpr Offset mostAddedAtCursors = 1024 * MiB;

} // namespace

HiddenLineGuard::HiddenLineGuard(const Rope &text, const std::optional<LineSet> &lines)
    : m_text(text), m_shown(text, lines), m_hidesAny(lines.has_value())
{
}

bool HiddenLineGuard::allows(Range range, std::optional<char> last)
{
    if (!range.isEmpty() && !m_shown.covers(range))
        return false;
    if (m_shown.has(range.end))
        return true;
    // After a final line break there is no line to spoil.
    return m_text.startsLine(range.end) &&
           (range.end == m_text.text().size() || startsLineAfter(range, last));
}

void HiddenLineGuard::accept(Range range, std::optional<char> last)
{
    if (!m_hidesAny)
        return;
    m_startsLine = startsLineAfter(range, last);
    m_end = range.end;
}

bool HiddenLineGuard::startsLineAfter(Range range, std::optional<char> last)
{
    if (last)
        return last == '\n' || last == '\r';
    if (range.begin == m_end)
        return m_startsLine;
    const char before = range.begin == 0 ? '\n' : m_text.at(range.begin - 1);
    return before == '\n' || before == '\r';
}

VettedEdit::VettedEdit(TextState before, Proposal proposal)
    : m_before(std::move(before)), m_proposal(std::move(proposal))
{
}

Result<VettedEdit> VettedEdit::of(const TextState &before, Proposal proposal,
                                  const Cancellation &cancellation)
{
    if (proposal.cursors && std::ssize(proposal.cursors->all) > Cursors::most)
        return Error::failed(tr("There can be up to %1 cursors. Replace All has no limit.")
                                 .arg(grouped(Cursors::most)));
    const Cause cause = proposal.cause;
    VettedEdit vetted(before, std::move(proposal));
    const Edit &edit = vetted.m_proposal.edit;
    const Status status = cause == Cause::Command
                              ? checkGrowth(before, edit.text.size() - before.text.size())
                              : Status();
    if (!status)
        return status.error();
    if (cause != Cause::File && before.editable) {
        if (const Status spared =
                vetted.spare(before.editable, tr("That would change a heading."), cancellation);
            !spared)
            return spared.error();
    }
    if (cause != Cause::File && before.lines) {
        if (const Status spared = vetted.spare(
                before.lines, tr("That would change a hidden line. Turn the filter off first."),
                cancellation);
            !spared)
            return spared.error();
    }

    vetted.m_after = before;
    if (!edit.changes.isEmpty()) {
        vetted.m_after.text = edit.text;
        // What a command made counts as passing until the filter has had a look at it.
        constexpr std::array flags{LineSet::passing, LineSet::replaced, LineSet::hidden};
        if (before.lines)
            vetted.m_after.lines = before.lines->carriedOver(
                edit.changes, before.text, edit.text, flags.at(static_cast<std::size_t>(cause)));
        if (before.editable)
            vetted.m_after.editable = before.editable->carriedOver(edit.changes, before.text,
                                                                   edit.text, LineSet::passing);
    }
    vetted.placeCursors();
    return vetted;
}

Status VettedEdit::checkGrowth(const TextState &before, Offset added)
{
    if (added <= mostAddedAtCursors || !before.cursors->areMany())
        return {};
    return Error::failed(
        tr("That would add more than the limit of %1 MiB at once. Nothing was changed.")
            .arg(mostAddedAtCursors / MiB));
}

Status VettedEdit::spare(const std::optional<LineSet> &lines, const QString &refusal,
                         const Cancellation &cancellation)
{
    const Offset sparedBefore = m_spared;
    Edit &edit = m_proposal.edit;
    HiddenLineGuard guard(m_before.text, lines);
    RopeReader fresh(edit.text);
    std::vector<bool> isAllowed;
    for (ChangeSet::Reader splice(edit.changes); splice; ++splice) {
        if (cancellation.isCancelled())
            return Error::cancelled();
        const auto last =
            splice->after.isEmpty() ? std::nullopt : std::optional(fresh.at(splice->after.end - 1));
        isAllowed.push_back(guard.allows(splice->before, last));
        if (isAllowed.back())
            guard.accept(splice->before, last);
        else if (m_proposal.cause == Cause::Replacing)
            ++m_spared;
        else
            return Error::failed(refusal);
    }
    if (m_spared == sparedBefore)
        return {};
    m_obstacle = Error::failed(refusal);
    EditBuilder builder(m_before.text);
    auto allowed = isAllowed.begin();
    for (ChangeSet::Reader splice(edit.changes); splice; ++splice) {
        if (*allowed++)
            builder.replace(splice->before, edit.text, splice->after);
    }
    edit = builder.finish();
    return {};
}

void VettedEdit::placeCursors()
{
    const Rope &text = m_after.text;
    m_after.cursors = m_proposal.cursors
                          ? m_proposal.cursors
                          : carriedOver(m_before.cursors, changes(), m_before.text, text);
    if (changes().isEmpty() || m_proposal.cause == Cause::File)
        return;
    // A match that has been replaced must not stay selected, to be typed over.
    if (m_proposal.cause == Cause::Replacing && !m_after.cursors->areMany())
        m_after.cursors = Cursors::one(Selection::at(m_after.cursors->primary().cursor));

    // What an edit brings together may be one character, or a CRLF.
    const bool hasPairs = !text.summary().isAscii || text.summary().cr > 0;
    RopeReader reader(text);
    ShownReader shown(text, m_after.lines);
    const auto snapped = [&](Offset place) {
        const bool mayBeInside =
            hasPairs && (utf8::isContinuation(reader.at(place)) || reader.at(place) == '\n');
        return mayBeInside ? text.boundaryAtOrBefore(place) : std::min(place, text.size());
    };
    std::optional<Cursors> mended;
    for (std::size_t i = 0; const Selection one : m_after.cursors->all) {
        Selection placed{snapped(one.anchor), snapped(one.cursor)};
        if (m_after.lines && placed.isEmpty() && !shown.has(placed.cursor) &&
            !(placed.cursor == text.size() && m_proposal.group == Proposal::Group::Typing))
            placed = Selection::at(ontoLines(text, *m_after.lines, placed.cursor, true));
        if (placed != one)
            (mended ? *mended : mended.emplace(*m_after.cursors)).all[i] = placed;
        ++i;
    }
    if (mended)
        m_after.cursors = Cursors::tidied(std::move(*mended));
}

Offset ontoLines(const Rope &text, const LineSet &lines, Offset offset, bool forwards)
{
    const Offset line = text.lineAt(offset);
    if (lines.count() == 0 || lines.has(line))
        return offset;
    const Offset before = lines.countBefore(line);
    const Offset shown =
        lines.nth(std::clamp<Offset>(forwards ? before : before - 1, 0, lines.count() - 1));
    return shown > line ? text.lineStart(shown) : text.lineEnd(shown);
}

} // namespace bodkin
