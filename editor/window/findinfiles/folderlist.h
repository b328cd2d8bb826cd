#pragma once

#include "findinfiles/hitcache.h"

#include <QAbstractScrollArea>

namespace bodkin {

/// Shows the results of a search in a folder. Qt's item views keep something for each row; this
/// one knows only the rows in view, so their number does not matter.
class FolderList : public QAbstractScrollArea {
    Q_OBJECT

public:
    /// The first two must outlive it.
    FolderList(FolderResults &results, HitCache &hits, QWidget *parent);

    /// Whether rows have ticks and show what their matches become.
    void setReplacing(bool replacing);
    /// Goes to the next match or the one before, round the ends.
    void step(bool forwards);
    /// The same from a place in a file, which has `before` of the file's matches before it.
    void stepFrom(const std::string &path, Offset before, bool isMatch, bool forwards);
    /// Whether the current row is the last that was chosen, and no other is about to be.
    bool isAtChosen() const { return m_isAtChosen && !m_due; }

signals:
    void chosen(const bodkin::Path &path, bodkin::Range range, bool takesFocus);

protected:
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void scrollContentsBy(int dx, int dy) override;
    void keyPressEvent(QKeyEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;
    bool event(QEvent *event) override;
    bool viewportEvent(QEvent *event) override;

private:
    using Place = FolderResults::Place;
    class RowPainter;

    int lineHeight() const;
    Offset topRow() const;
    /// With its context; the most that it can have, if that is not known yet.
    int linesOf(Offset row) const;
    std::optional<Offset> rowAt(int y) const;
    QRect tickBox(Place place, int y) const;
    void fitScrollBar();
    void followReplaced(bool isSameSearch);
    void goOn(Place place, bool forwards);
    void toggle(Place place);
    void moveTo(Offset row, bool takesFocus = false);
    void reveal(Offset row);
    void showCurrent();

    FolderResults &m_results;
    HitCache &m_hits;
    bool m_isReplacing = false;
    Offset m_rowsPerStep = 1; ///< More than 1 if there are more rows than a scroll bar can count.
    std::optional<Place> m_current;
    std::string m_currentPath;
    bool m_isAtChosen = false;
    /// While the current match is yet to be shown: whether its document then gets the focus.
    std::optional<bool> m_due;
};

} // namespace bodkin
