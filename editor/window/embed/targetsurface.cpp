#include "embed/targetsurface.h"

#include "text/utf8.h"
#include "text/vectorloops.h"

#include <QKeyEvent>
#include <QScopedValueRollback>
#include <QWidget>

namespace bodkin {
namespace {

/// No screen shows more than this, whatever a target says.
constexpr Offset mostVisible = 256 * KiB;

/// Converts ascending offsets to UTF-16 positions, counting only the text between them.
class Positions {
public:
    explicit Positions(const Rope &text) : m_text(text) {}

    SearchTarget::Span of(Range range)
    {
        m_position += lengthOf({m_offset, range.begin});
        m_offset = range.begin;
        return {m_position, m_position + lengthOf(range)};
    }

private:
    qsizetype lengthOf(Range range) const
    {
        qsizetype length = 0;
        m_text.forEachPiece(range, [&](std::string_view piece) {
            length += summarise(piece).utf16();
            return true;
        });
        return length;
    }

    const Rope &m_text;
    Offset m_offset = 0;
    qsizetype m_position = 0;
};

} // namespace

TargetSurface::TargetSurface(SearchTarget &target)
    : m_target(target), m_rich(dynamic_cast<RichTarget *>(&target))
{
    connect(&target, &SearchTarget::textChanged, this, &TargetSurface::follow);
    connect(&target, &SearchTarget::selectionChanged, this, &TargetSurface::followSelection);
    connect(&target, &SearchTarget::viewChanged, this, &SearchSurface::viewChanged);
}

void TargetSurface::setAwake(bool awake)
{
    m_isAwake = awake;
    m_text = awake ? Rope(utf8::fromQString(m_target.text({0, m_target.length()}))) : Rope();
    const SearchTarget::Span now = m_target.selection();
    if (!awake)
        m_lastOwner = selectionOwner();
    else
        adoptSelection(now.start == m_lastSelection.start && now.end == m_lastSelection.end
                           ? m_lastOwner
                           : Owner::User);
    m_lastSelection = now;
}

/// A target does not say why its selection changed. One that comes with an edit is not one that the
/// user picked.
void TargetSurface::followSelection()
{
    const Owner cause = std::exchange(m_followsEdit, false) ? Owner::History : Owner::User;
    const SearchTarget::Span now = m_target.selection();
    const SearchTarget::Span last = std::exchange(m_lastSelection, now);
    if (m_isAwake)
        notifySelection(cause);
    else if (now.start != last.start || now.end != last.end)
        m_lastOwner = cause;
}

/// SearchTarget has no call for these, but any widget that can undo knows the keys.
void TargetSurface::press(QKeySequence::StandardKey key)
{
    const QKeyCombination keys = QKeySequence(key)[0];
    QKeyEvent event(QEvent::KeyPress, keys.key(), keys.keyboardModifiers());
    if (QWidget *widget = m_target.widget())
        QCoreApplication::sendEvent(widget, &event);
}

Range TargetSurface::rangeOf(SearchTarget::Span span) const
{
    return Selection{m_text.offsetOfUtf16(span.start), m_text.offsetOfUtf16(span.end)}.range();
}

SearchTarget::Span TargetSurface::spanOf(Range range) const
{
    return {m_text.summaryBefore(range.begin).utf16(), m_text.summaryBefore(range.end).utf16()};
}

void TargetSurface::follow(qsizetype position, qsizetype removed, qsizetype added)
{
    const bool isLoading = position == 0 && m_lastSelection.end == 0;
    if (!isApplying() && !isLoading && !std::exchange(m_followsEdit, true))
        QMetaObject::invokeMethod(this, [this] { m_followsEdit = false; }, Qt::QueuedConnection);
    if (!m_isAwake)
        return;
    if (const VettedEdit *edit = std::exchange(m_expected, nullptr);
        edit != nullptr && edit->after().text.summary().utf16() == m_target.length()) {
        m_text = edit->after().text;
        notifyChange(edit->changes());
        return;
    }

    // Reports can overshoot, as QTextDocument's do; the two lengths settle what really changed.
    const qsizetype oldLength = m_text.summary().utf16();
    const qsizetype newLength = m_target.length();
    const qsizetype front = std::clamp<qsizetype>(position, 0, std::min(oldLength, newLength));
    const qsizetype back =
        std::max<qsizetype>(std::min(oldLength - front - removed, newLength - front - added), 0);
    // One unit more on each side, so that no surrogate pair is cut.
    Range range =
        rangeOf({std::max<qsizetype>(front - 1, 0), std::min(oldLength - back + 2, oldLength)});
    const SearchTarget::Span old = spanOf(range);
    const std::string before = m_text.toString(range);
    const std::string after =
        utf8::fromQString(m_target.text({old.start, old.end + newLength - oldLength}));
    if (before == after)
        return; // Only formats changed.

    // The exact change keeps the scope where it belongs.
    const auto same = static_cast<std::size_t>(
        std::mismatch(before.begin(), before.end(), after.begin(), after.end()).first -
        before.begin());
    const std::size_t head =
        std::min(utf8::unitStart(before, same), utf8::offsetOfUtf16(before, front - old.start));
    const auto limit = static_cast<std::ptrdiff_t>(std::min(before.size(), after.size()) - head);
    const auto equal = static_cast<std::size_t>(
        std::mismatch(before.rbegin(), before.rbegin() + limit, after.rbegin()).first -
        before.rbegin());
    const std::size_t tail = before.size() - utf8::nextBoundary(before, before.size() - equal);
    range = {range.begin + static_cast<Offset>(head), range.end - static_cast<Offset>(tail)};
    const Edit edit = Edit::replacing(
        m_text, range, std::string_view(after).substr(head, after.size() - head - tail));
    m_text = edit.text;
    notifyChange(edit.changes);
}

std::vector<Range> TargetSurface::visibleRanges() const
{
    const Range range = rangeOf(m_target.visibleSpan());
    if (range.size() <= mostVisible)
        return {range};
    const Offset middle =
        std::clamp(selection().begin, range.begin + mostVisible / 2, range.end - mostVisible / 2);
    return {Range{middle, middle}.grown(mostVisible / 2)};
}

void TargetSurface::takeFocus()
{
    if (QWidget *widget = m_target.widget())
        widget->setFocus();
}

void TargetSurface::setHighlights(std::vector<Highlight> highlights)
{
    using Shown = SearchTarget::Highlight;
    QList<Shown> shown;
    if (const auto &within = scope())
        shown.append({spanOf(*within), Shown::Scope});
    const Range current = selection();
    Positions positions(m_text);
    for (const Highlight &highlight : highlights)
        shown.append({positions.of(highlight.range),
                      highlight.range == current ? Shown::CurrentMatch : Shown::Match,
                      static_cast<int>(highlight.term)});
    m_target.setHighlights(shown);
    if (m_rich == nullptr)
        return;

    std::optional<CurrentMatch> match;
    if (const auto found = std::ranges::find(highlights, current, &Highlight::range);
        found != highlights.end()) {
        match = {spanOf(current)};
        for (const Range &group : found->groups)
            match->groups.push_back(spanOf(group.clampedTo(current)));
        if (const auto &preview = found->preview)
            match->preview = utf8::toQString(*preview);
    }
    m_rich->setCurrentMatch(std::move(match));
}

void TargetSurface::setMarks(const std::vector<Offset> &offsets)
{
    if (m_rich == nullptr)
        return;
    std::vector<qsizetype> positions;
    positions.reserve(offsets.size());
    for (const Offset offset : offsets)
        positions.push_back(m_text.summaryBefore(offset).utf16());
    m_rich->setMarks(std::move(positions));
}

Status TargetSurface::accepts(const VettedEdit &edit) const
{
    if (isReadOnly())
        return Error::failed(tr("The text is read-only."));
    return m_text.isSharedWith(edit.before().text)
               ? Status()
               : Error::failed(tr("The text changed meanwhile."));
}

/// A widget with formats is told of each splice, so that it leaves what lies between alone.
Status TargetSurface::commit(const VettedEdit &edit)
{
    QList<SearchTarget::Replacement> replacements;
    replacements.reserve(edit.changes().count());
    Positions positions(m_text);
    std::string scratch;
    // Qt's editors store what they are given, but for their own kinds of line break.
    bool isKnown = m_rich != nullptr;
    for (ChangeSet::Reader splice(edit.changes()); splice; ++splice) {
        const QString text = utf8::toQString(edit.after().text.view(splice->after, scratch));
        isKnown = isKnown && std::ranges::none_of(text, [](QChar c) {
                      return c == u'\r' || c == QChar::LineSeparator ||
                             c == QChar::ParagraphSeparator || c.isNonCharacter();
                  });
        replacements.append({positions.of(splice->before), text});
    }
    const QScopedValueRollback expecting(m_expected, isKnown ? &edit : nullptr);
    return m_target.replace(replacements) ? Status()
                                          : Error::failed(tr("The text cannot be changed."));
}

} // namespace bodkin
