#include "embed/currentmatchpainter.h"

#include "look/theme.h"

#include <QPainter>
#include <QTextBlock>
#include <QTextCursor>
#include <QTextLayout>
#include <QWidget>

#include <cmath>

namespace bodkin {
namespace {

using Span = SearchTarget::Span;

/// A row of text on the screen.
struct Row {
    QTextLine line;
    qsizetype blockStart = 0;
    QPointF origin; ///< Of the block's layout.

    QRectF boxOf(Span span) const
    {
        const auto xOf = [&](qsizetype position) {
            const int within = std::clamp(static_cast<int>(position - blockStart), line.textStart(),
                                          line.textStart() + line.textLength());
            return std::round(origin.x() + line.cursorToX(within));
        };
        const qreal from = xOf(span.start);
        const qreal to = xOf(span.end);
        return {std::min(from, to), origin.y() + line.y(), std::abs(to - from), line.height()};
    }
};

std::vector<Row> rowsOf(Span span, QTextDocument &document, const Locator &locate)
{
    std::vector<Row> rows;
    for (QTextBlock block = document.findBlock(static_cast<int>(span.start));
         block.isValid() &&
         (rows.empty() ? block.position() <= span.end : block.position() < span.end);
         block = block.next()) {
        const QPoint corner = locate(QTextCursor(block)).topLeft(); // This lays the block out.
        const QTextLayout &layout = *block.layout();
        if (!block.isVisible() || layout.lineCount() == 0)
            continue;
        const QTextLine top = layout.lineAt(0);
        const QPointF origin = corner - QPointF(std::round(top.cursorToX(0)), top.y());
        const auto lineAt = [&](qsizetype position) {
            const auto within =
                std::clamp(static_cast<int>(position) - block.position(), 0, block.length() - 1);
            return layout.lineForTextPosition(within).lineNumber();
        };
        const int last = lineAt(std::max(span.start, span.end - 1));
        for (int number = lineAt(span.start); number <= last; ++number)
            rows.push_back({layout.lineAt(number), block.position(), origin});
    }
    return rows;
}

QString onOneLine(QString text)
{
    text.replace(QStringLiteral("\r\n"), QStringLiteral("\n"));
    for (QChar &c : text) {
        if (c == u'\n' || c == u'\r')
            c = u'↵';
        else if (c == u'\t')
            c = u'→';
        else if (c.category() == QChar::Other_Control)
            c = QChar::ReplacementCharacter;
    }
    return text;
}

/// Below the match, or else above it. The text cannot make room, since it is the host's.
void paintPreview(QPainter &painter, const QRect &area, const Theme &theme, const QString &preview,
                  const QRectF &match)
{
    constexpr int margin = 4;
    const QFontMetrics metrics = painter.fontMetrics();
    const QString text =
        metrics.elidedText(onOneLine(preview), Qt::ElideRight, area.width() - 2 * margin - 1);
    QRect box(match.bottomLeft().toPoint() + QPoint(-margin, 2),
              QSize(metrics.horizontalAdvance(text) + 2 * margin, metrics.height() + 2));
    if (box.bottom() >= area.bottom() && match.bottom() <= area.bottom() + 1)
        box.moveBottom(qRound(match.top()) - 4);
    box.moveLeft(std::max(std::min(box.left(), area.right() - box.width()), 0));
    painter.setPen(theme.good.edge);
    painter.setBrush(theme.good.fill);
    painter.drawRect(box);
    painter.setPen(theme.text);
    painter.drawText(box, Qt::AlignCenter, text);
}

} // namespace

void paintCurrentMatch(QWidget &viewport, QTextDocument &document, const Locator &locate,
                       const CurrentMatch &match, Span visible)
{
    const Span shown{std::max(match.span.start, visible.start),
                     std::min(match.span.end, visible.end)};
    if (shown.start > shown.end)
        return;
    const std::vector<Row> rows = rowsOf(shown, document, locate);
    const Theme theme(viewport.palette());
    const Theme::Mark &mark = match.preview ? theme.bad : theme.current;
    QPainter painter(&viewport);
    for (const Row &row : rows) {
        const QRectF box = row.boxOf(shown);
        painter.setClipRect(box);
        painter.fillRect(box, theme.background);
        painter.fillRect(box, mark.fill);
        for (int number = 0; const Span &group : match.groups)
            painter.fillRect(row.boxOf(group), theme.group(++number).fill);
        painter.setPen(theme.text);
        row.line.draw(&painter, row.origin);
        if (match.preview)
            painter.fillRect(QRectF(box.left(), std::round(box.center().y()), box.width(), 1),
                             theme.bad.edge);
        painter.setClipping(false);
        painter.setPen(QPen(theme.current.edge, 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
        painter.drawRect(box.adjusted(-1, 0, 1, 0));
    }
    if (rows.empty() || !match.preview || match.preview->isEmpty())
        return;
    if (const QRectF last = rows.back().boxOf(shown);
        last.adjusted(-1, 0, 1, 0).intersects(viewport.rect())) {
        painter.setFont(document.defaultFont());
        paintPreview(painter, viewport.rect(), theme, *match.preview, last);
    }
}

} // namespace bodkin
