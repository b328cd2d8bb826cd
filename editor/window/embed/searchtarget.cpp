#include <bodkin/searchtarget.h>

#include <QWidget>

namespace bodkin {

struct SearchTarget::Private {
    QWidget *widget;
};

SearchTarget::SearchTarget(QWidget *widget) : QObject(widget), d(new Private{widget}) {}

SearchTarget::~SearchTarget() = default;

QWidget *SearchTarget::widget() const
{
    return d->widget;
}

SearchTarget::Span SearchTarget::visibleSpan() const
{
    return {0, length()};
}

void SearchTarget::setHighlights(const QList<Highlight> & /*highlights*/) {}

bool SearchTarget::isReadOnly() const
{
    return true;
}

bool SearchTarget::replace(const QList<Replacement> & /*replacements*/)
{
    return false;
}

} // namespace bodkin
