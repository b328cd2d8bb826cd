#include "app/matchtools.h"

#include "look/widgets.h"
#include "matches/occurrences.h"

#include <QHBoxLayout>
#include <QInputDialog>
#include <QMenu>

namespace bodkin {

MatchTools::MatchTools(Workspace &workspace, FindModel &find, FindPanel &panel, QWidget *window)
    : QWidget(window), m_workspace(workspace), m_find(find), m_panel(panel),
      m_filter(withId("matches.filter",
                      makeAction(tr("Show &Only Matching Lines"), {Qt::ALT | Qt::Key_O}, this))),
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
            [this] { m_workspace.current().filter().setQuery(m_find.wholeQuery()); });
    // What is to be replaced is sought within the filter, and does not take its place.
    connect(&panel, &FindPanel::requested, this,
            [this](bool toReplace) { m_tab->filter().setHeld(toReplace); });
    connect(&workspace, &Workspace::currentStateChanged, this, &MatchTools::followCurrent);
    connect(&m_pins, &Pins::changed, this, &MatchTools::showPins);
    followCurrent();
}

void MatchTools::addCommandsTo(QMenu &menu)
{

    const auto shiftAlt = Qt::ALT | Qt::SHIFT;
    withId("matches.selectAll",
           menu.addAction(tr("Select All Matches"), this, &MatchTools::selectAllMatches))
        ->setShortcuts({shiftAlt | Qt::Key_Return, shiftAlt | Qt::Key_Enter});
    withId("matches.addNext",
           menu.addAction(tr("Add Next Occurrence"), Qt::ALT | Qt::Key_J, this, [this] {
               m_workspace.current().setFocus();
               m_workspace.current().occurrences().addNext();
           }));
    withId("matches.pin",
           menu.addAction(tr("Pin This Search"), Qt::ALT | Qt::Key_K, this, &MatchTools::pin));
}

void MatchTools::addSavedSearchesTo(QMenu &menu)
{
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
    m_settling.cancel();
    m_selecting.abandon();
    tab.filter().setHeld(m_panel.isReplacing());
    m_pins.setSurface(&tab.surface());
    m_filter->setChecked(tab.filter().isOn());
    connect(&tab.filter(), &LineFilter::changed, this,
            [this] { m_filter->setChecked(m_tab->filter().isOn()); });
    connect(&tab.filterBar(), &FilterBar::kept, this, [this] {
        m_find.remember(false);
        m_tab->surface().setOrigin(m_tab->surface().selection());
        m_panel.openFind();
        m_find.setPattern({});
    });
}

void MatchTools::setFiltering(bool on)
{
    if (on && (!m_panel.isOpen() || m_find.pattern().isEmpty()))
        m_panel.openFind();
    m_tab->filter().setOn(on);
    m_tab->filter().setQuery(m_find.wholeQuery());
}

void MatchTools::selectAllMatches()
{
    if (m_find.pattern().isEmpty() || !m_find.matcher()) {
        m_panel.openFind();
        return;
    }
    m_find.remember(false);
    m_settling.await({&m_tab->surface()}, [this, query = m_find.query()] {
        selectAll(m_tab->surface().matchesOf(query));
    });
}

void MatchTools::selectAll(const MatchSet &matches)
{
    m_selecting.start([matches](Progress &progress) { return cursorsAtMatches(matches, progress); },
                      [this, text = matches.state.text](Result<Cursors> cursors) {
                          if (!cursors) {
                              warn(cursors.error().message);
                          } else if (!m_tab->surface().text().isSharedWith(text)) {
                              warn(tr("The text changed meanwhile, so nothing was selected."));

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
