#include "findinfiles/folderlist.h"

#include "look/icons.h"
#include "look/theme.h"
#include "look/widgets.h"
#include "text/utf8.h"

#include <QFontDatabase>
#include <QKeyEvent>
#include <QPainter>
#include <QScrollBar>
#include <QStyleOptionButton>
#include <QToolTip>

#include <array>

namespace bodkin {
namespace {

constexpr int margin = 4;

/// On one line, with a sign for each control character.
QString printable(QString text)
{
    text.replace("\r\n", "\n").replace(u'\t', "  ");
    for (QChar &c : text) {
        if (c == u'\n' || c == u'\r')
            c = u'↵';
        else if (c.category() == QChar::Other_Control)
            c = QChar::ReplacementCharacter;
    }
    return text;
}

QString printable(const std::string &text)
{
    return printable(utf8::toQString(text));
}

} // namespace

class FolderList::RowPainter {
public:
    explicit RowPainter(FolderList &list)
        : m_list(list), m_painter(list.viewport()), m_theme(list.palette()),
          m_fixed(QFontDatabase::systemFont(QFontDatabase::FixedFont)), m_height(list.lineHeight()),
          m_width(list.viewport()->width())
    {
        m_fixed.setPointSizeF(list.font().pointSizeF());
    }

    bool hasRoom() const { return m_y < m_list.viewport()->height(); }

    void paint(Place place, bool isCurrent)
    {
        const auto hit = place.match < 0 ? std::nullopt : m_list.m_hits.at(place);
        if (hit && *hit)
            paintContext((*hit)->before);
        if (isCurrent || place.match < 0)
            m_painter.fillRect(0, m_y, m_width, m_height,
                               isCurrent ? m_theme.selection : m_theme.gutter);
        if (isCurrent && m_list.hasFocus()) {
            m_painter.setPen(m_list.palette().color(QPalette::Highlight));
            m_painter.drawRect(0, m_y, m_width - 1, m_height - 1);
        }
        const FolderResults::File &file = m_list.m_results.files()[place.file];
        if (m_list.m_isReplacing && !file.error)
            paintTick(place);
        if (place.match < 0) {
            paintFile(file);
        } else if (hit && *hit) {
            paintHit(**hit, m_list.m_isReplacing && file.choice.has(place.match));
        } else if (hit) {
            startLine(0);
            put(hit->error().message, m_theme.faint);
        }
        m_y += m_height;
        if (hit && *hit)
            paintContext((*hit)->after);
    }

    /// So that the focus shows even with no current row.
    void paintFrame()
    {
        m_painter.setPen(QPen(m_list.palette().color(QPalette::Highlight), 2));
        m_painter.drawRect(m_list.viewport()->rect());
    }

private:
    void paintTick(Place place)
    {
        QStyleOptionButton box;
        box.initFrom(&m_list);
        const int side = m_list.style()->pixelMetric(QStyle::PM_IndicatorWidth);
        box.rect = QStyle::alignedRect(Qt::LeftToRight, Qt::AlignCenter, {side, side},
                                       m_list.tickBox(place, m_y));
        constexpr std::array states{QStyle::State_Off, QStyle::State_NoChange, QStyle::State_On};
        box.state = QStyle::State_Enabled | states.at(m_list.m_results.tickOf(place));
        m_list.style()->drawPrimitive(QStyle::PE_IndicatorCheckBox, &box, &m_painter, &m_list);
    }

    void paintFile(const FolderResults::File &file)
    {
        if (!file.error)
            icon(file.isFolded ? Symbol::Right : Symbol::Down)
                .paint(&m_painter, QRect(0, m_y, m_height, m_height).adjusted(4, 4, -4, -4));
        m_x = m_height * (m_list.m_isReplacing ? 2 : 1);
        const QString path = printable(m_list.m_results.nameOf(file));
        const QString count = file.error ? QString() : grouped(file.count);
        QFont font = m_list.font();
        m_painter.setFont(font);
        const int right = m_width - m_painter.fontMetrics().horizontalAdvance(count) - margin;
        font.setBold(true);
        m_painter.setFont(font);
        const auto fitted = [&](const QString &text, Qt::TextElideMode mode) {
            return m_painter.fontMetrics().elidedText(text, mode, right - 2 * margin - m_x);
        };
        put(fitted(path.section(u'/', -1), Qt::ElideMiddle), m_theme.text);
        m_painter.setFont(m_list.font());
        m_x += 2 * margin;
        if (file.error)
            put(fitted(file.error->message, Qt::ElideRight), m_theme.bad.edge);
        else
            put(fitted(path.section(u'/', 0, -2), Qt::ElideLeft), m_theme.faint);
        m_x = right;
        put(count, m_theme.text);
    }

    void paintHit(const Hit &hit, bool showsReplacement)
    {
        startLine(hit.line);
        QString head = printable(hit.head);
        while (m_list.m_hits.context() == 0 && head.startsWith(u' '))
            head.remove(0, 1);
        // The match and what it becomes must be in view.
        const QString matched = printable(hit.matched);
        const QString fresh = showsReplacement ? printable(hit.replacement.value_or("")) : "";
        const QFontMetrics metrics = m_painter.fontMetrics();
        const int room = m_width - m_x;
        put(metrics.elidedText(
                head, Qt::ElideLeft,
                std::max(room / 8, room * 5 / 6 - metrics.horizontalAdvance(matched + fresh))),
            m_theme.text);
        if (showsReplacement && hit.replacement) {
            const int from = m_x;
            put(metrics.elidedText(matched, Qt::ElideMiddle, fresh.isEmpty() ? room : room / 2),
                m_theme.text, m_theme.bad.fill);
            m_painter.fillRect(from, m_y + m_height / 2, m_x - from, 1, m_theme.bad.edge);
            if (!fresh.isEmpty())
                put(fresh, m_theme.text, m_theme.good.fill);
        } else {
            put(matched, m_theme.text, m_theme.match().fill);
        }
        put(printable(hit.tail), m_theme.text);
    }

    void paintContext(const std::vector<ContextLine> &lines)
    {
        for (const ContextLine &line : lines) {
            startLine(line.line);
            put(printable(line.text), m_theme.faint);
            m_y += m_height;
        }
    }

    void startLine(Offset number)
    {
        m_painter.setFont(m_fixed);
        m_x = m_list.m_isReplacing ? m_list.tickBox({0, 0}, 0).right() : margin;
        put((number > 0 ? QString::number(number) : "").rightJustified(4) + u' ', m_theme.faint);
    }

    void put(const QString &text, const QColor &colour, const QColor &fill = {})
    {
        const int width = m_painter.fontMetrics().horizontalAdvance(text);
        if (fill.isValid()) // An empty match shows too.
            m_painter.fillRect(m_x, m_y + 1, std::max(width, 2), m_height - 2, fill);
        m_painter.setPen(colour);
        m_painter.drawText(QRect(m_x, m_y, std::max(m_width - m_x, 0), m_height),
                           Qt::AlignVCenter | Qt::TextSingleLine | Qt::TextForceLeftToRight, text);
        m_x += width;
    }

    FolderList &m_list;
    QPainter m_painter;
    Theme m_theme;
    QFont m_fixed;
    int m_height;
    int m_width;
    int m_x = 0;
    int m_y = 0;
};

FolderList::FolderList(FolderResults &results, HitCache &hits, QWidget *parent)
    : QAbstractScrollArea(parent), m_results(results), m_hits(hits)
{
    setObjectName("folderResults");
    setAccessibleName(tr("Matches in files"));
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::StrongFocus);
    connect(&results, &FolderResults::replaced, this, &FolderList::followReplaced);
    connect(&results, &FolderResults::changed, this, &FolderList::fitScrollBar);
    connect(&hits, &HitCache::arrived, this, [this] {
        fitScrollBar();
        showCurrent();
    });
}

void FolderList::setReplacing(bool replacing)
{
    m_isReplacing = replacing;
    viewport()->update();
}

int FolderList::lineHeight() const
{
    return fontMetrics().height() + 4;
}

Offset FolderList::topRow() const
{
    return verticalScrollBar()->value() * m_rowsPerStep;
}

int FolderList::linesOf(Offset row) const
{
    const Place place = m_results.placeOf(row);
    const Offset context = place.match < 0 ? 0 : m_hits.context();
    const auto hit = context == 0 ? std::nullopt : m_hits.at(place);
    if (!hit)
        return static_cast<int>(2 * context + 1);
    return *hit ? static_cast<int>((*hit)->before.size() + 1 + (*hit)->after.size()) : 1;
}

std::optional<Offset> FolderList::rowAt(int y) const
{
    for (Offset row = topRow(); row < m_results.rowCount(); ++row) {
        y -= linesOf(row) * lineHeight();
        if (y < 0)
            return row;
    }
    return std::nullopt;
}

QRect FolderList::tickBox(Place place, int y) const
{
    const int side = lineHeight();
    return {place.match < 0 ? side - 2 : side + 2 * margin, y, side, side};
}

void FolderList::fitScrollBar()
{
    const Offset page =
        std::max<Offset>(viewport()->height() / lineHeight() / (2 * m_hits.context() + 1), 1);
    const Offset last = std::max<Offset>(m_results.rowCount() - page, 0);
    m_rowsPerStep = last / std::numeric_limits<int>::max() + 1;
    verticalScrollBar()->setRange(0, static_cast<int>(last / m_rowsPerStep));
    verticalScrollBar()->setPageStep(static_cast<int>(page));
    scrollContentsBy(0, 0);
}

/// The rows are asked for at once, so that they are usually there when they are painted.
void FolderList::scrollContentsBy(int /*dx*/, int /*dy*/)
{
    const Offset end = topRow() + (isVisible() ? viewport()->height() / lineHeight() + 1 : 0);
    for (Offset row = topRow(); row < std::min(end, m_results.rowCount()); ++row) {
        if (const Place place = m_results.placeOf(row); place.match >= 0)
            m_hits.at(place);
    }
    viewport()->update();
}

void FolderList::followReplaced(bool isSameSearch)
{
    const auto &files = m_results.files();
    const auto file = isSameSearch && m_current
                          ? std::ranges::find(files, m_currentPath,
                                              [](const auto &one) { return one.source.path; })
                          : files.end();
    if (m_current && file != files.end())
        m_current = {static_cast<std::size_t>(file - files.begin()),
                     std::min(m_current->match, file->count - 1)};
    else if (m_current && isSameSearch && !files.empty()) // The next step goes on from here.
        m_current = {std::min(m_current->file, files.size() - 1), -1};
    else
        m_current.reset();
    m_due.reset();
    if (!isSameSearch) {
        m_isAtChosen = false;
        verticalScrollBar()->setValue(0);
    }
}

void FolderList::step(bool forwards)
{
    Place place = m_current.value_or(Place());
    place.match += forwards ? 1 : -1;
    goOn(place, forwards);
}

void FolderList::stepFrom(const std::string &path, Offset before, bool isMatch, bool forwards)
{
    const auto &files = m_results.files();
    const std::size_t file = m_results.numberOf(path);
    if (file < files.size() && files[file].source.path == path)
        goOn({file, forwards ? before + (isMatch ? 1 : 0) : before - 1}, forwards);
    else
        goOn({file < files.size() ? file : 0, forwards ? 0 : -1}, forwards);
}

void FolderList::toggle(Place place)
{
    if (place.match < 0)
        m_results.toggleFile(place.file);
    else if (const auto hit = m_hits.await(place); hit && *hit)
        m_results.toggle(place, **hit);
}

/// To the match at a place, or else to the nearest one in that direction.
void FolderList::goOn(Place place, bool forwards)
{
    const auto &files = m_results.files();
    if (m_results.totals().matches == 0)
        return;
    while (place.match < 0 || place.match >= files[place.file].count) {
        place.file = (place.file + (forwards ? 1 : files.size() - 1)) % files.size();
        place.match = forwards ? 0 : files[place.file].count - 1;
    }
    if (files[place.file].isFolded)
        m_results.setFolded(place.file, false);
    moveTo(m_results.rowOf(place), true);
}

void FolderList::moveTo(Offset row, bool takesFocus)
{
    if (m_results.rowCount() == 0)
        return;
    row = std::clamp<Offset>(row, 0, m_results.rowCount() - 1);
    const Place place = m_results.placeOf(row);
    m_current = place;
    m_isAtChosen = false;
    m_currentPath = m_results.files()[place.file].source.path;
    m_due = takesFocus ? std::optional(true) : std::nullopt;
    reveal(row);
    showCurrent();
}

void FolderList::reveal(Offset row)
{
    Offset top = row;
    for (int room = viewport()->height() / lineHeight() - linesOf(row); top > topRow(); --top) {
        room -= linesOf(top - 1);
        if (room < 0)
            break;
    }
    verticalScrollBar()->setValue(static_cast<int>(top / m_rowsPerStep));
    viewport()->update();
}

void FolderList::showCurrent()
{
    if (!m_current)
        return;
    const Place place = *m_current;
    const FolderResults::File &file = m_results.files()[place.file];
    const auto hit = place.match < 0 ? std::nullopt : m_hits.at(place);
    QString spoken = m_results.nameOf(file);
    if (hit && *hit)
        spoken += u':' + QString::number((*hit)->line) + ": " +
                  printable((*hit)->head + (*hit)->matched + (*hit)->tail);
    if (m_isReplacing && m_results.tickOf(place) == Qt::Unchecked)
        spoken += tr(" (unticked)");
    if (spoken != accessibleDescription())
        setAccessibleDescription(spoken);
    if (!hit)
        return;
    if (const auto takesFocus = std::exchange(m_due, {}); takesFocus && *hit) {
        m_isAtChosen = true;
        emit chosen(file.source.path, (*hit)->range, *takesFocus);
    }
}

void FolderList::paintEvent(QPaintEvent * /*event*/)
{
    RowPainter painter(*this);
    const Offset current = m_current ? m_results.rowOf(*m_current) : -1;
    for (Offset row = topRow(); row < m_results.rowCount() && painter.hasRoom(); ++row)
        painter.paint(m_results.placeOf(row), row == current);
    if (hasFocus())
        painter.paintFrame();
}

void FolderList::resizeEvent(QResizeEvent * /*event*/)
{
    fitScrollBar();
}

void FolderList::keyPressEvent(QKeyEvent *event)
{
    const Offset row = m_current ? m_results.rowOf(*m_current) : -1;
    const Offset page = verticalScrollBar()->pageStep();
    const std::map<int, Offset> moves{
        {Qt::Key_Down, row + 1},      {Qt::Key_Up, row - 1}, {Qt::Key_PageDown, row + page},
        {Qt::Key_PageUp, row - page}, {Qt::Key_Home, 0},     {Qt::Key_End, m_results.rowCount()}};
    const int key = event->key();
    if (const auto move = moves.find(key); move != moves.end()) {
        moveTo(move->second);
    } else if (m_current && (key == Qt::Key_Left || key == Qt::Key_Right)) {
        const std::size_t file = m_current->file;
        m_results.setFolded(file, key == Qt::Key_Left);
        moveTo(key == Qt::Key_Left ? m_results.rowOf({file}) : row);
    } else if (m_current && key == Qt::Key_Space && m_isReplacing) {
        toggle(*m_current);
        showCurrent();
    } else if (m_current && (key == Qt::Key_Return || key == Qt::Key_Enter)) {
        if (m_current->match < 0)
            step(true);
        else
            moveTo(row, true);
    } else {
        event->ignore();
    }
}

void FolderList::mousePressEvent(QMouseEvent *event)
{
    const QPoint point = event->position().toPoint();
    const auto row = rowAt(point.y());
    if (!row || event->button() != Qt::LeftButton)
        return;
    const Place place = m_results.placeOf(*row);
    moveTo(*row);
    if (m_isReplacing && tickBox(place, point.y()).contains(point))
        toggle(place);
    else if (place.match < 0)
        m_results.setFolded(place.file, !m_results.files()[place.file].isFolded);
    else
        m_due = event->type() == QEvent::MouseButtonDblClick;
    showCurrent();
}

void FolderList::mouseDoubleClickEvent(QMouseEvent *event)
{
    mousePressEvent(event);
}

bool FolderList::event(QEvent *event)
{
    if (event->type() == QEvent::FocusIn || event->type() == QEvent::FocusOut)
        viewport()->update();
    return QAbstractScrollArea::event(event);
}

bool FolderList::viewportEvent(QEvent *event)
{
    if (event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    const auto *help = static_cast<QHelpEvent *>(event);
    QString tip;
    if (const auto row = rowAt(help->y()); row && m_results.placeOf(*row).match < 0) {
        const FolderResults::File &file = m_results.files()[m_results.placeOf(*row).file];
        tip = file.error ? FileError{file.source.path, *file.error}.message()
                         : displayName(file.source.path);
    }
    QToolTip::showText(help->globalPos(), plainToolTip(tip), this);
    return true;
}

} // namespace bodkin
