// Uses all that release 1.0 promised, through the headers of that release.

#include <bodkin/findbar.h>
#include <bodkin/searchtarget.h>

#include <QApplication>
#include <QPlainTextEdit>
#include <QTextEdit>

#include <cstdio>

namespace {

class Target : public bodkin::SearchTarget {
public:
    using SearchTarget::SearchTarget;

    qsizetype length() const override { return content.size(); }
    QString text(Span span) const override
    {
        return content.mid(span.start, span.end - span.start);
    }
    Span selection() const override { return selected; }
    void select(Span span) override
    {
        selected = span;
        Q_EMIT selectionChanged();
    }
    void setHighlights(const QList<Highlight> &given) override { highlights = given; }
    bool isReadOnly() const override { return false; }
    bool replace(const QList<Replacement> &replacements) override
    {
        const qsizetype before = content.size();
        for (auto it = replacements.rbegin(); it != replacements.rend(); ++it)
            content.replace(it->span.start, it->span.end - it->span.start, it->text);
        Q_EMIT textChanged(0, before, content.size());
        return true;
    }

    QString content = "one cat, two cats";
    Span selected;
    QList<Highlight> highlights;
};

/// Its member lies where the library's own would, if the class had grown.
class Bar : public bodkin::FindBar {
public:
    template <typename Editor>
    explicit Bar(Editor *editor) : FindBar(editor)
    {
        connect(this, &FindBar::matchCountChanged, this, [this](qint64 now) { count = now; });
        setPattern("cat");
        setReplacement("dog");
    }

    void awaitCount(qint64 wanted) const
    {
        while (count != wanted || matchCount() != wanted)
            QApplication::processEvents();
    }

    qint64 count = -1;
};

} // namespace

int main(int argc, char **argv)
{
    const QApplication application(argc, argv);
    QWidget widget;
    auto *target = new Target(&widget);
    Bar bar(target);
    if (!bar.matchers().contains("kmp") || !bar.setMatcher("kmp") || bar.pattern() != "cat" ||
        bar.replacement() != "dog" || target->widget() != &widget)
        return 1;
    bar.openFind();
    bar.findNext();
    bar.findPrevious();
    while (target->selected.start != 13 || target->highlights.size() != 2 ||
           target->highlights[1].role != Target::Highlight::CurrentMatch)
        QApplication::processEvents();
    const qsizetype highlights = target->highlights.size();
    QMetaObject::invokeMethod(&bar, "replaceAll");
    bar.awaitCount(0);

    QPlainTextEdit plain("one cat, two cats");
    Bar plainBar(&plain);
    plainBar.openReplace();
    plainBar.replaceAll();
    plainBar.awaitCount(0);

    QTextEdit rich("cat");
    Bar richBar(&rich);
    richBar.findNext();
    richBar.awaitCount(1);

    std::printf("%s: %d highlights; %s; %s\n", qPrintable(bar.matcher()),
                static_cast<int>(highlights), qPrintable(target->content),
                qPrintable(plain.toPlainText()));
}
