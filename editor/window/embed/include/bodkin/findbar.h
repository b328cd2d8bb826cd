#pragma once

#include <QByteArray>
#include <QStringList>
#include <QWidget>

#include <memory>

class QPlainTextEdit;
class QTextEdit;

namespace bodkin {

class SearchTarget;

/// A find and replace bar for a text widget. Put it in a layout, below the widget. It stays hidden
/// until the user presses Ctrl+F, Ctrl+H or F3 there, or until one of the slots is called.
///
/// The bar does not own the widget, and either may be destroyed first.
class Q_DECL_EXPORT FindBar : public QWidget {
    Q_OBJECT

public:
    /// A regular expression is not one of these, but a matcher: "regex".
    enum Option {
        MatchCase = 0x1,
        WholeWord = 0x2,
        OverlappingMatches = 0x4,
        IgnoreAccents = 0x8,
        IgnoreSpace = 0x10,
        IgnoreTypography = 0x20,
        PreserveCase = 0x40,
    };
    Q_DECLARE_FLAGS(Options, Option)

    explicit FindBar(QPlainTextEdit *editor, QWidget *parent = nullptr);
    explicit FindBar(QTextEdit *editor, QWidget *parent = nullptr);
    explicit FindBar(SearchTarget *target, QWidget *parent = nullptr);
    ~FindBar() override;

    QString pattern() const;
    void setPattern(const QString &pattern);
    QString replacement() const;
    void setReplacement(const QString &replacement);

    /// The ids of the matchers that loaded, and of the one in use.
    QStringList matchers() const;
    QString matcher() const;
    /// Returns false if there is none with this id.
    bool setMatcher(const QString &id);

    /// The exact number of matches; or -1 while that is not known, or after an error.
    qint64 matchCount() const;
    /// The number of the selected match, from 0; or -1 if no match is selected.
    qint64 currentMatch() const;
    /// The error that the bar shows, as plain text; empty if there is none.
    QString errorString() const;

    /// At first, OverlappingMatches. An option that the matcher cannot follow stays set, and has no
    /// effect.
    Options options() const;
    void setOptions(Options options);

    /// The options, the matcher with its parameters, and the history of both fields.
    QByteArray saveState() const;
    /// Returns false, and changes nothing, unless `state` is from this release or an earlier one.
    bool restoreState(const QByteArray &state);

public Q_SLOTS:
    void openFind();
    void openReplace();
    /// These open the bar if need be. They return at once, and take effect in order. A new
    /// pattern drops the steps that are still waiting, but not a replaceAll().
    void findNext();
    void findPrevious();
    void replaceAll();

Q_SIGNALS:
    void matchCountChanged(qint64 count);
    void currentMatchChanged(qint64 number);
    void errorChanged(const QString &error);
    /// Replace or Replace All has changed the text.
    void replaced(qint64 count);

private:
    struct Private;
    std::unique_ptr<Private> d;
};

Q_DECLARE_OPERATORS_FOR_FLAGS(FindBar::Options)

} // namespace bodkin
