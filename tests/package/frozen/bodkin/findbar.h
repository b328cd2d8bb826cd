#pragma once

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

private:
    struct Private;
    std::unique_ptr<Private> d;
};

} // namespace bodkin
