#include "app/workspace.h"

#include "app/tabmenu.h"
#include "look/icons.h"
#include "look/widgets.h"

#include <QMouseEvent>
#include <QTabBar>

namespace bodkin {
namespace {

class Tabs : public OpenDocuments {
public:
    explicit Tabs(Workspace &workspace) : OpenDocuments(&workspace), m_workspace(workspace)
    {
        connect(&workspace, &Workspace::currentStateChanged, this, &OpenDocuments::changed);
        connect(&workspace, &Workspace::tabsChanged, this, &OpenDocuments::changed);
    }

    std::vector<Entry> all() const override
    {
        std::vector<Entry> entries;
        std::ranges::transform(m_workspace.tabs(), std::back_inserter(entries), entryOf);
        return entries;
    }

    Entry current() const override { return entryOf(&m_workspace.current()); }

    void makeCurrent(const SearchSurface &surface) override
    {
        for (DocumentTab *tab : m_workspace.tabs()) {
            if (&tab->surface() == &surface)
                m_workspace.setCurrentWidget(tab);
        }
    }

private:
    static Entry entryOf(DocumentTab *tab) { return {tab->label(), &tab->surface()}; }

    Workspace &m_workspace;
};

} // namespace

Workspace::Workspace(const MatcherRegistry &registry, QWidget *parent)
    : QTabWidget(parent), m_registry(registry), m_documents(new Tabs(*this)),
      m_reopen(withId("file.reopenTab", makeAction(tr("&Reopen Closed Tab"),
                                                   {Qt::CTRL | Qt::SHIFT | Qt::Key_T}, this)))
{
    setDocumentMode(true);
    setMovable(true);
    setElideMode(Qt::ElideNone);
    setUsesScrollButtons(true);
    tabBar()->setAccessibleName(tr("Open documents"));
    tabBar()->setFocusPolicy(Qt::NoFocus);
    tabBar()->installEventFilter(this);
    m_reopen->setEnabled(false);
    connect(m_reopen, &QAction::triggered, this, &Workspace::reopenTab);
    addTabMenus(*this);
    newDocument();
    connect(this, &QTabWidget::tabBarDoubleClicked, this, [this](int index) {
        if (index < 0)
            newDocument();
    });
    connect(this, &QTabWidget::currentChanged, this, &Workspace::currentStateChanged);
}

std::vector<DocumentTab *> Workspace::tabs() const
{
    std::vector<DocumentTab *> all;
    all.reserve(static_cast<std::size_t>(count()));
    for (int index = 0; index < count(); ++index)
        all.push_back(tabAt(index));
    return all;
}

void Workspace::setViewOptions(const ViewOptions &options)
{
    m_viewOptions = options;
    for (DocumentTab *tab : tabs())
        tab->indentation().setDefaults(options);
}

DocumentTab &Workspace::newDocument()
{
    const auto others = tabs();
    QString name = tr("Untitled");
    for (int number = 2; std::any_of(others.begin(), others.end(),
                                     [&](auto *other) { return other->name() == name; });
         ++number)
        name = tr("Untitled %1").arg(number);

    auto *tab = new DocumentTab(m_registry, name);
    if (m_viewOptions)
        tab->indentation().setDefaults(*m_viewOptions);
    connect(tab, &DocumentTab::stateChanged, this, [this, tab] {
        const int index = indexOf(tab);
        if (const QString title =
                plainTitle(fontMetrics().elidedText(tab->title(), Qt::ElideMiddle, 280));
            title != tabText(index))
            setTabText(index, title);
        setTabToolTip(index, plainToolTip(displayName(tab->file().path())));
        if (index == currentIndex())
            emit currentStateChanged();
    });
    for (const auto signal : {&OpenFile::loaded, &OpenFile::saved}) {
        connect(&tab->file(), signal, this, [this, tab](const Status &status) {
            tellNamesakesApart();
            if (status && !tab->file().path().empty())
                emit fileUsed(tab->file().path());
        });
    }
    tab->setHolderFinder([this](const Path &path) { return tabOf(path); });
    // After Save As onto a file that is open, the tab that had it is out of date.
    connect(&tab->file(), &OpenFile::saved, this, [this, tab](const Status &status) {
        for (DocumentTab *other : tabs()) {
            if (status && other != tab && !other->file().document().isModified() &&
                isSameFile(other->file().path(), tab->file().path()))
                remove(*other);
        }
    });
    connect(&tab->view(), &TextView::zoomRequested, this, &Workspace::zoomRequested);
    setCurrentIndex(addTab(tab, plainTitle(name)));
    QAction *close = makeAction(tr("Close Tab"), {}, tab);
    close->setIcon(icon(Symbol::Close));
    describeInToolTip(close, QKeySequence(Qt::CTRL | Qt::Key_W).toString(QKeySequence::NativeText));
    connect(close, &QAction::triggered, this, [this, tab] { closeTab(*tab); });
    QToolButton *button = buttonFor(close, tabBar());
    button->setIconSize({12, 12});
    button->setFocusPolicy(Qt::NoFocus);
    tabBar()->setTabButton(currentIndex(), QTabBar::RightSide, button);
    tab->setFocus();
    emit tabsChanged();
    return *tab;
}

DocumentTab *Workspace::tabOf(const Path &path) const
{
    const auto all = tabs();
    const auto same = std::ranges::find_if(
        all, [&](const DocumentTab *tab) { return isSameFile(tab->file().path(), path); });
    return same != all.end() ? *same : nullptr;
}

void Workspace::open(const Location &location, OpenFile::IfMissing ifMissing)
{
    DocumentTab *same = tabOf(location.path);
    DocumentTab &tab =
        same != nullptr ? *same : fill(displayName(location.path), [&](OpenFile &file) {
            file.load(location.path, location.encoding, ifMissing);
        });
    setCurrentWidget(&tab);
    if (location.encoding == tab.file().facts().format.encoding)
        tab.file().setChosenEncoding(tab.file().facts().format.encoding);
    if (location.line > 0)
        tab.goTo(location.line, location.column);
    tab.file().finishWithin(std::chrono::milliseconds(5));
}

DocumentTab &Workspace::recover(const std::shared_ptr<Orphan> &orphan)
{
    return fill(
        tr("Recovering %1")
            .arg(orphan->path().empty() ? tr("an untitled document") : displayName(orphan->path())),
        [&](OpenFile &file) { file.recover(orphan); });
}

DocumentTab &Workspace::fill(const QString &what, const std::function<void(OpenFile &)> &start)
{
    DocumentTab &placeholder = current();
    const bool replaces = count() == 1 && placeholder.isPristine();
    if (replaces)
        placeholder.setUntitledName({});
    DocumentTab &tab = newDocument();
    if (replaces)
        remove(placeholder);
    connect(
        &tab.file(), &OpenFile::loaded, this,
        [this, &tab, what](const Status &status) {
            if (status)
                return;
            remove(tab);
            if (status.error().kind != Error::Kind::Cancelled)
                emit failed(what + ": " + status.error().message);
        },
        Qt::SingleShotConnection);
    start(tab.file());
    return tab;
}

void Workspace::closeTab(DocumentTab &tab)
{
    if (tab.file().document().isModified())
        setCurrentWidget(&tab);
    tab.confirmClosing([this, &tab](bool confirmed) {
        if (confirmed)
            dropTab(tab);
    });
}

void Workspace::dropTab(DocumentTab &tab)
{
    if (!tab.file().path().empty()) {
        m_closed.push_back(tab.location());
        m_reopen->setEnabled(true);
    }
    remove(tab);
}

void Workspace::reopenTab()
{
    const Location last = m_closed.back();
    m_closed.pop_back();
    m_reopen->setEnabled(!m_closed.empty());
    open(last);
}

void Workspace::remove(DocumentTab &tab)
{
    if (indexOf(&tab) < 0)
        return;
    if (count() == 1) {
        tab.setUntitledName({}); // so that its successor need not be "Untitled 2"
        newDocument();
    }
    disconnect(&tab, nullptr, this, nullptr);
    removeTab(indexOf(&tab));
    tellNamesakesApart();
    emit tabsChanged();
    tab.deleteLater();
    current().setFocus();
}

void Workspace::tellNamesakesApart()
{
    std::vector<Path> paths;
    for (const DocumentTab *tab : tabs())
        paths.push_back(tab->file().path());
    for (int index = 0; const Path &folders : distinguishingFolders(paths))
        tabAt(index++)->setFolders(folders);
}

void Workspace::saveAll()
{
    for (DocumentTab *tab : tabs()) {
        if (!tab->file().document().isModified())
            continue;
        setCurrentWidget(tab);
        tab->save([this](bool saved) {
            if (saved)
                saveAll();
        });
        return;
    }
}

bool Workspace::eventFilter(QObject *watched, QEvent *event)
{
    if (watched != tabBar() || event->type() != QEvent::MouseButtonRelease)
        return QTabWidget::eventFilter(watched, event);
    const auto *click = static_cast<QMouseEvent *>(event);
    if (DocumentTab *tab = tabAt(tabBar()->tabAt(click->position().toPoint()));
        tab != nullptr && click->button() == Qt::MiddleButton)
        closeTab(*tab);
    return false;
}

} // namespace bodkin
