#pragma once

#include "hints/fieldsyntax.h"

#include <QPlainTextEdit>

namespace bodkin {

/// The field for a pattern or a replacement. It looks like a line edit, and grows when it holds
/// several lines.
class PatternField : public QPlainTextEdit {
    Q_OBJECT

public:
    using Syntax = std::function<std::vector<SyntaxSpan>(std::string_view)>;

    /// `history`, newest first, must outlive the field.
    PatternField(const QStringList &history, QWidget *parent);

    /// Unlike toPlainText(), this keeps no-break spaces.
    QString value() const;
    void setValue(const QString &value);
    /// Marks the character at a byte offset as wrong; a negative offset marks nothing.
    void markFault(Offset offset);
    /// Says how to colour the text; an empty one leaves it plain.
    void setSyntax(Syntax syntax);

    int widthFor(int characters) const;
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return {80, sizeHint().height()}; }

signals:
    void entered(bool withShift);
    /// The field leaves it to its owner to say what is undone.
    void undoRequested(bool isRedo);
    /// A paste was refused.
    void overflowed();

protected:
    void keyPressEvent(QKeyEvent *event) override;
    void changeEvent(QEvent *event) override;
    void focusInEvent(QFocusEvent *event) override;
    void focusOutEvent(QFocusEvent *event) override;
    void insertFromMimeData(const QMimeData *source) override;

private:
    void fitToText();
    void decorate();
    void browseHistory(int direction);

    const QStringList &m_history;
    qsizetype m_historyIndex = -1;
    QString m_draft; ///< What was there before browsing began.
    Syntax m_syntax;
    Offset m_fault = -1;
    int m_visibleLines = 1;
};

} // namespace bodkin
