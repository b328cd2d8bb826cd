#pragma once

#include <QList>
#include <QObject>
#include <QString>

#include <memory>

class QWidget;

namespace bodkin {

/// What a FindBar needs from a widget that shows text. QPlainTextEdit and QTextEdit need none of
/// this; implement it for a widget of your own.
///
/// Positions count UTF-16 units, as in QString, and a line break is LF, CRLF or CR. All calls come
/// on the widget's thread: the bar keeps a copy of the text while it is open, and searches that in
/// the background.
class Q_DECL_EXPORT SearchTarget : public QObject {
    Q_OBJECT

public:
    /// The positions [start, end).
    struct Span {
        qsizetype start = 0;
        qsizetype end = 0;
    };

    struct Highlight {
        enum Role { Match, CurrentMatch, Scope };

        Span span;
        Role role = Match;
        int term = 0; ///< Which term of a list matched, to tell them apart by colour.
    };

    struct Replacement {
        Span span;
        QString text;
    };

    /// The bar's keys work while `widget` has the focus, and Esc gives the focus back to it.
    /// The widget owns the target.
    explicit SearchTarget(QWidget *widget);
    ~SearchTarget() override;

    QWidget *widget() const;

    virtual qsizetype length() const = 0;
    virtual QString text(Span span) const = 0;
    virtual Span selection() const = 0;
    /// Selects the span and scrolls it into view.
    virtual void select(Span span) = 0;

    /// The text on the screen, or more. By default, all of it.
    virtual Span visibleSpan() const;
    /// Shows these in place of the ones before. By default, shows nothing.
    virtual void setHighlights(const QList<bodkin::SearchTarget::Highlight> &highlights);

    /// By default true, and then the bar disables replacing.
    virtual bool isReadOnly() const;
    /// Makes all the replacements as one undo step, and emits textChanged(). They are in order, do
    /// not overlap, and all refer to the text as it is before the first. Returns false if it made
    /// none, as it does by default.
    virtual bool replace(const QList<bodkin::SearchTarget::Replacement> &replacements);

Q_SIGNALS:
    // Emit these at once, also from within select() and replace(): a late one is taken for the
    // user's own doing, and cancels what the bar still had to do.

    /// Emit it after `removed` units at `position` have become `added` units.
    void textChanged(qsizetype position, qsizetype removed, qsizetype added);
    void selectionChanged();
    /// Emit it when visibleSpan() or isReadOnly() may be different.
    void viewChanged();

private:
    struct Private;
    std::unique_ptr<Private> d;
};

} // namespace bodkin
