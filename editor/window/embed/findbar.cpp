#include <bodkin/findbar.h>

#include "base/translations.h"
#include "embed/targetsurface.h"
#include "embed/textedittarget.h"
#include "findbar/findpanel.h"
#include "findbar/findstatus.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QPointer>
#include <QVBoxLayout>

#include <dlfcn.h>

#include <array>

namespace bodkin {
namespace {

/// The format of saveState(): the editor's own keys, in a JSON object.
constexpr int stateVersion = 1;

constexpr std::array<std::pair<FindBar::Option, SearchOption>, 7> flags{{
    {FindBar::MatchCase, SearchOption::MatchCase},
    {FindBar::WholeWord, SearchOption::WholeWord},
    {FindBar::OverlappingMatches, SearchOption::Overlapping},
    {FindBar::IgnoreAccents, SearchOption::IgnoreAccents},
    {FindBar::IgnoreSpace, SearchOption::IgnoreSpace},
    {FindBar::IgnoreTypography, SearchOption::IgnoreTypography},
    {FindBar::PreserveCase, SearchOption::PreserveCase},
}};

/// Matchers and translations are found from this library, wherever the embedding program is.
MatcherRegistry &sharedRegistry()
{
    static MatcherRegistry registry = [] {
        Dl_info self{};
        dladdr(reinterpret_cast<const void *>(&sharedRegistry), &self);
        const QString library = QFileInfo(QFile::decodeName(self.dli_fname)).canonicalPath();
        loadTranslation(library);
        return MatcherRegistry(MatcherRegistry::standardFolders({}, library + "/bodkin/matchers"));
    }();
    return registry;
}

} // namespace

struct FindBar::Private {
    FindModel model{sharedRegistry()};
    std::unique_ptr<TargetSurface> surface; ///< Awake only while the bar is open.
    FindPanel panel{model};
    QPointer<SearchTarget> target;
    bool ownsTarget = false;
    // What the signals last told.
    qint64 count = -1;
    qint64 current = -1;
    QString error;
};

FindBar::FindBar(QPlainTextEdit *editor, QWidget *parent) : FindBar(targetFor(editor), parent)
{
    d->ownsTarget = true;
}

FindBar::FindBar(QTextEdit *editor, QWidget *parent) : FindBar(targetFor(editor), parent)
{
    d->ownsTarget = true;
}

FindBar::FindBar(SearchTarget *target, QWidget *parent)
    : QWidget(parent), d(std::make_unique<Private>())
{
    d->target = target;
    d->surface = std::make_unique<TargetSurface>(*target);
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(&d->panel);
    setFocusProxy(&d->panel);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    hide();
    if (QWidget *widget = target->widget())
        widget->addActions(d->panel.actions());

    connect(&d->panel, &FindPanel::aboutToOpen, this, [this] {
        if (d->surface) {
            d->surface->setAwake(true);
            d->panel.setSurface(d->surface.get());
        }
        show();
    });
    connect(&d->panel, &FindPanel::closed, this, [this] {
        hide();
        d->panel.setSurface(nullptr);
        if (d->surface)
            d->surface->setAwake(false);
    });
    // The surface goes first, so that the panel does not call into what is left of the target.
    connect(target, &QObject::destroyed, this, [this] {
        d->surface.reset();
        d->panel.setSurface(nullptr);
    });
    connect(&d->panel.controller(), &FindController::changed, this, [this] {
        if (std::exchange(d->count, matchCount()) != d->count)
            emit matchCountChanged(d->count);
        if (std::exchange(d->current, currentMatch()) != d->current)
            emit currentMatchChanged(d->current);
        if (std::exchange(d->error, errorString()) != d->error)
            emit errorChanged(errorString());
    });
    connect(&d->panel.controller(), &FindController::replaced, this, &FindBar::replaced);
}

FindBar::~FindBar()
{
    disconnect(&d->panel.controller(), nullptr, this, nullptr);
    d->panel.setSurface(nullptr);
    if (d->target)
        disconnect(d->target, nullptr, this, nullptr);
    if (d->ownsTarget)
        delete d->target;
}

QString FindBar::pattern() const
{
    return d->model.pattern();
}

void FindBar::setPattern(const QString &pattern)
{
    d->model.setPattern(pattern);
}

QString FindBar::replacement() const
{
    return d->model.replacementText();
}

void FindBar::setReplacement(const QString &replacement)
{
    d->model.setReplacementText(replacement);
}

QStringList FindBar::matchers() const
{
    QStringList ids;
    for (const MatcherPtr &matcher : d->model.registry().matchers())
        ids.append(matcher->id());
    return ids;
}

QString FindBar::matcher() const
{
    return d->model.matcher() ? d->model.matcher()->id() : QString();
}

bool FindBar::setMatcher(const QString &id)
{
    return d->model.setMatcher(id);
}

qint64 FindBar::matchCount() const
{
    return d->panel.controller().count().value_or(-1);
}

qint64 FindBar::currentMatch() const
{
    return d->panel.controller().current().value_or(-1);
}

QString FindBar::errorString() const
{
    return d->panel.status().errorText();
}

FindBar::Options FindBar::options() const
{
    Options options;
    for (const auto &[option, flag] : flags)
        options.setFlag(option, d->model.isSet(flag));
    return options;
}

void FindBar::setOptions(Options options)
{
    for (const auto &[option, flag] : flags)
        d->model.set(flag, options.testFlag(option));
}

QByteArray FindBar::saveState() const
{
    QVariantMap values{{"version", stateVersion}};
    d->model.save(values);
    return QJsonDocument::fromVariant(values).toJson(QJsonDocument::Compact);
}

bool FindBar::restoreState(const QByteArray &state)
{
    const QJsonObject values = QJsonDocument::fromJson(state).object();
    if (values.value("version").toInt() != stateVersion)
        return false;
    d->model.load(values.toVariantMap());
    return true;
}

void FindBar::openFind()
{
    d->panel.openFind();
}

void FindBar::openReplace()
{
    d->panel.openReplace();
}

void FindBar::findNext()
{
    d->panel.perform(FindController::Command::Next);
}

void FindBar::findPrevious()
{
    d->panel.perform(FindController::Command::Previous);
}

void FindBar::replaceAll()
{
    d->panel.perform(FindController::Command::ReplaceAll);
}

} // namespace bodkin
