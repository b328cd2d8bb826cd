#include "app/matchtools.h"

#include "look/widgets.h"

#include <QHBoxLayout>
#include <QInputDialog>
#include <QMenu>

namespace bodkin {
namespace {

/// One at each match that is shown and overlaps no earlier one. The main one is the first from
/// `place` on.
Result<Cursors> cursorsAt(const MatchIndex &index, const std::optional<LineSet> &lines,
                          Offset place, const Progress &progress)
{
    Cursors cursors;
    RopeReader reader(index.subject().text());
    const Status status = index.visit(0, progress, [&](Offset, std::span<const Match> match) {
        if ((cursors.all.empty() || cursors.all.back().cursor <= match[0].begin) &&
            (!lines || lines->covers(match[0], reader))) {
            cursors.main += match[0].begin < place ? 1 : 0;
            cursors.all.push_back(Selection::of(match[0]));
        }
        return std::ssize(cursors.all) <= Cursors::most;
    });
    if (!status)
        return status.error();
    if (cursors.all.empty())
        return Error::failed(MatchTools::tr("There are no matches to select."));
    cursors.main %= cursors.all.size();
    return cursors;
}

} // namespace

MatchTools::MatchTools(Workspace &workspace, FindModel &find, FindPanel &panel, QWidget *window)
    : QWidget(window), m_workspace(workspace), m_find(find), m_panel(panel),
      m_filter(makeAction(tr("Show &Only Matching Lines"), {Qt::ALT | Qt::Key_O}, this)),
      m_chips(new QHBoxLayout)
{
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins(10, 3, 4, 3);
    row->addWidget(plainLabel(tr("Pinned"), this));
    row->addLayout(m_chips);
    row->addStretch();
    hide();

    m_filter->setCheckable(true);
    connect(m_filter, &QAction::triggered, this, &MatchTools::setFiltering);
    connect(&find, &FindModel::changed, this,
            [this] { m_workspace.current().filter().setQuery(m_find.query()); });
    connect(&workspace, &Workspace::currentStateChanged, this, &MatchTools::followCurrent);
    connect(&m_pins, &Pins::changed, this, &MatchTools::showPins);
    followCurrent();
}

void MatchTools::addCommandsTo(QMenu &menu)
{
    menu.addAction(m_filter);
    const auto shiftAlt = Qt::ALT | Qt::SHIFT;
    menu.addAction(tr("Select All Matches"), this, &MatchTools::selectAllMatches)
        ->setShortcuts({shiftAlt | Qt::Key_Return, shiftAlt | Qt::Key_Enter});
    menu.addAction(tr("Add Next Occurrence"), Qt::ALT | Qt::Key_J, this, [this] {
        m_workspace.current().setFocus();
        m_workspace.current().occurrences().addNext();
    });
    menu.addAction(tr("Pin This Search"), Qt::ALT | Qt::Key_K, this, &MatchTools::pin);
    QMenu *saved = menu.addMenu(tr("Saved Searches"));
    connect(saved, &QMenu::aboutToShow, this, [this, saved] { fillSaved(*saved); });
}

void MatchTools::followCurrent()
{
    DocumentTab &tab = m_workspace.current();
    if (m_tab == &tab)
        return;
    if (m_tab) {
        disconnect(&m_tab->filter(), nullptr, this, nullptr);
        disconnect(&m_tab->filterBar(), nullptr, this, nullptr);
    }
    m_tab = &tab;
    m_selecting.abandon();
    m_pins.setSurface(&tab.surface());
    m_filter->setChecked(tab.filter().isOn());
    connect(&tab.filter(), &LineFilter::changed, this,
            [this] { m_filter->setChecked(m_tab->filter().isOn()); });
    connect(&tab.filterBar(), &FilterBar::kept, this, [this] {
        m_find.remember(false);
        m_panel.openFind();
        m_find.setPattern({});
    });
}

void MatchTools::setFiltering(bool on)
{
    if (on && (!m_panel.isOpen() || m_find.pattern().isEmpty()))
        m_panel.openFind();
    m_tab->filter().setOn(on);
    m_tab->filter().setQuery(m_find.query());
}

void MatchTools::selectAllMatches()
{
    if (m_find.pattern().isEmpty() || !m_find.matcher()) {
        m_panel.openFind();
        return;
    }
    m_find.remember(false);
    const SearchSurface &surface = m_tab->surface();
    Subject subject(surface.text());
    subject.setScope(surface.scope().value_or(subject.scope()));
    m_selecting.start(
        [query = m_find.query(), subject, isScoped = surface.scope().has_value(),
         lines = surface.linesThatCountFor(m_find.query()),
         place = surface.selection().begin](Progress &progress) {
            const auto searcher = Searcher::compile(query, isScoped);
            const auto index =
                searcher ? MatchIndex::build(*searcher, subject, progress) : searcher.error();
            return index ? cursorsAt(**index, lines, place, progress) : index.error();
        },
        [this, text = subject.text()](Result<Cursors> cursors) {
            if (!cursors) {
                warn(cursors.error().message);
            } else if (!m_tab->surface().text().isSharedWith(text)) {
                warn(tr("The text changed meanwhile, so nothing was selected."));
            } else if (std::ssize(cursors->all) > Cursors::most) {
                warn(Caret::tooManyCursors());
            } else {
                m_panel.closePanel();
                m_tab->setFocus();
                m_tab->view().caret().setCursors(std::move(*cursors));
                m_tab->view().reveal(m_tab->view().caret().cursor());
            }
        });
    m_selecting.finishWithin(std::chrono::milliseconds(30));
}

void MatchTools::pin()
{
    if (!m_find.pattern().isEmpty() && m_find.matcher() && !m_pins.add(m_find.query())) {
        warn(tr("Up to %1 searches can be pinned.").arg(Pins::most));
        return;
    }
    m_find.remember(false);
    m_panel.openFind();
    m_find.setPattern({});
}

void MatchTools::showPins()
{
    const auto &pins = m_pins.all();
    if (m_chips->count() != std::ssize(pins)) {
        discardWidgets(*m_chips);
        for (std::size_t i = 0; i < pins.size(); ++i) {
            QToolButton *chip = makeChip({}, this, pins[i].colour);
            connect(chip, &QToolButton::clicked, this, [this, i] {
                m_pins.remove(i);
                showPins();
            });
            m_chips->addWidget(chip);
        }
    }
    for (int i = 0; const Pins::Pin &pin : pins) {
        const MatchIndexPtr index = pin.search->index();
        QString count = index ? grouped(index->count()) : "…";
        count = pin.search->error() ? pin.search->error()->message : count;
        setChipText(*m_chips->itemAt(i++)->widget(),
                    shortPattern(pin.search->query(), fontMetrics()) + " · " + count);
    }
    setVisible(!pins.empty());
}

void MatchTools::fillSaved(QMenu &menu)
{
    menu.clear();
    qDeleteAll(menu.findChildren<QMenu *>());
    auto *forget = new QMenu(tr("Forget"), &menu);
    for (const QString &name : m_saved.names()) {
        menu.addAction(plainTitle(name), this, [this, name] {
            m_panel.openFind();
            if (const Status status = m_saved.recall(name, m_find); !status)
                warn(status.error().message);
            else if (!m_find.replacementText().isEmpty())
                m_panel.showReplacement();
        });
        forget->addAction(plainTitle(name), this, [this, name] {
            m_saved.remove(name);
            emit savedSearchesChanged();
        });
    }
    menu.addSeparator();
    menu.addAction(tr("Save This Search…"), this, &MatchTools::askForName)
        ->setEnabled(!m_find.pattern().isEmpty());
    menu.addMenu(forget)->setEnabled(!forget->isEmpty());
}

void MatchTools::askForName()
{
    auto *dialog = new QInputDialog(window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Save This Search"));
    dialog->setLabelText(tr("A name for it, with its options and replacement"));
    dialog->setTextValue(shortPattern(m_find.query(), fontMetrics()));
    connect(dialog, &QInputDialog::textValueSelected, this, [this](const QString &name) {
        if (name.trimmed().isEmpty()) {
            warn(tr("The search was not saved, as it has no name."));
            return;
        }
        m_saved.add(name.trimmed(), m_find);
        emit savedSearchesChanged();
    });
    dialog->open();
}

void MatchTools::warn(const QString &message)
{
    m_workspace.current().messages().showMessage(message, MessageBar::Tone::Warning);
}

} // namespace bodkin
