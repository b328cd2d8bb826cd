#pragma once

#include "findcontrol/linefilter.h"

#include <QWidget>

class QCheckBox;
class QHBoxLayout;
class QLabel;
class QSpinBox;
class QToolButton;

namespace bodkin {

/// Stands above a text for as long as a filter is on, says what it does, and has its controls.
class FilterBar : public QWidget {
    Q_OBJECT

public:
    /// Both must outlive the bar.
    FilterBar(LineFilter &filter, SearchSurface &surface);

signals:
    /// The live search was kept, so the next can be typed.
    void kept();

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    void refresh();
    QString summary(const LineFilter::Rule &live) const;

    LineFilter &m_filter;
    SearchSurface &m_surface;
    std::vector<LineFilter::Rule> m_shownKept;
    QHBoxLayout *m_chips;
    QLabel *m_summary;
    QCheckBox *m_invert;
    QSpinBox *m_context;
    QToolButton *m_keep = nullptr;
};

/// A query's pattern as a short line, for a chip.
QString shortPattern(const Query &query, const QFontMetrics &metrics);

} // namespace bodkin
