#include "recipepanel/recipepanel.h"

#include "findcontrol/opendocuments.h"
#include "findinfiles/folderreplacer.h"
#include "look/icons.h"
#include "look/widgets.h"
#include "recipepanel/steplist.h"
#include "walk/worktree.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>
#include <QPushButton>

namespace bodkin {

RecipePanel::RecipePanel(const RecipeHost &host, QWidget *parent)
    : QWidget(parent), m_host(host), m_steps(new StepList(this)), m_target(new QComboBox(this)),
      m_folderFields(new QWidget(this)), m_folder(new QLineEdit(this)),
      m_globs(new QLineEdit(this)), m_run(new QPushButton(tr("Run"), this)),
      m_notes(new MessageBar(this)), m_summary(new MessageBar(this)),
      m_lines(new QPlainTextEdit(this))
{
    m_notes->makeDismissible();
    m_lines->setObjectName("recipePreview");
    m_lines->setAccessibleName(tr("What would change"));
    m_lines->setReadOnly(true);
    m_lines->setUndoRedoEnabled(false);
    m_lines->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 2, 4, 2);
    layout->setSpacing(4);
    layout->addLayout(createTools());
    layout->addWidget(m_notes);
    layout->addWidget(m_steps, 1);
    layout->addLayout(createTargetFields());
    layout->addWidget(m_folderFields);
    layout->addWidget(m_summary);
    layout->addWidget(m_lines, 2);
    setFocusProxy(m_steps);

    m_timer.setSingleShot(true);
    m_timer.setInterval(100); // not between the keys of a word
    connect(&m_timer, &QTimer::timeout, this, [this] { refresh(false); });
    connect(m_steps, &StepList::changed, this, [this] {
        ++m_edits;
        m_steps->showCounts({}, {});
        spoil();
    });
    connect(m_steps, &StepList::itemActivated, this, &RecipePanel::showInFindBar);
    connect(m_run, &QPushButton::clicked, this, &RecipePanel::run);
    connect(&host.documents, &OpenDocuments::changed, this, &RecipePanel::followCurrent);
    connect(&host.replacer, &FolderReplacer::finished, this, &RecipePanel::spoil);
    followCurrent();
}

QLayout *RecipePanel::createTools()
{
    auto *row = new QHBoxLayout;
    row->setSpacing(2);
    const auto add = [&](const QString &text, const QList<QKeySequence> &keys, const auto &slot) {
        QAction *action = makeAction(text, keys, this);
        action->setShortcutContext(Qt::WidgetShortcut);
        m_steps->addAction(action);
        connect(action, &QAction::triggered, this, slot);
        row->addWidget(buttonFor(action, this));
    };
    add(tr("Add Search"), {Qt::Key_Insert}, [this] { addSearch(); });
    add(tr("Remove"), {Qt::Key_Delete}, [this] { m_steps->removeCurrent(); });
    add(tr("Earlier"), {Qt::CTRL | Qt::Key_Up}, [this] { m_steps->moveCurrent(-1); });
    add(tr("Later"), {Qt::CTRL | Qt::Key_Down}, [this] { m_steps->moveCurrent(1); });
    row->addStretch();
    QToolButton *more = menuButton(createMenu(), this);
    more->setIcon(icon(Symbol::More));
    more->setAccessibleName(tr("More Commands"));
    more->setToolTip(more->accessibleName());
    row->addWidget(more);
    return row;
}

QMenu *RecipePanel::createMenu()
{
    auto *menu = new QMenu(this);
    menu->addAction(tr("&Open Recipe…"), this, &RecipePanel::chooseRecipe);
    menu->addAction(tr("&Save Recipe…"), this, &RecipePanel::chooseWhereToSave);
    menu->addAction(tr("Add &Pairs…"), this, &RecipePanel::choosePairs);
    menu->addSeparator();
    menu->addAction(tr("Show Step in &Find Bar"), this, &RecipePanel::showInFindBar);
    menu->addAction(tr("&Update Step from Find Bar"), this, [this] {
        if (const auto step = searchAsStep())
            m_steps->replaceCurrent(*step);
    });
    menu->addSeparator();
    for (const OptionInfo &info : searchOptions()) {
        if (info.option == SearchOption::Overlapping)
            continue;
        QAction *action =
            menu->addAction(OptionInfo::translated(info.label), this, [this, &info](bool on) {
                Recipe::Step step =
                    m_steps->current() != nullptr ? *m_steps->current() : Recipe::Step();
                info.setIn(step.query, on);
                step.replacement.preserveCase =
                    info.field == nullptr ? on : step.replacement.preserveCase;
                m_steps->replaceCurrent(std::move(step));
            });
        action->setCheckable(true);
        connect(menu, &QMenu::aboutToShow, action, [this, action, &info] {
            const Recipe::Step *step = m_steps->current();
            action->setEnabled(step != nullptr && info.whyNot(*step->query.matcher).isEmpty());
            action->setChecked(step != nullptr && StepList::isOn(info, *step));
        });
    }
    return menu;
}

QLayout *RecipePanel::createTargetFields()
{
    m_target->setObjectName("recipeTarget");
    m_target->setAccessibleName(tr("Where to run it"));
    m_target->addItems({tr("In the document"), tr("In the selection"), tr("In a folder")});
    m_folder->setAccessibleName(tr("Folder"));
    m_globs->setAccessibleName(tr("Files, such as *.c, !tests"));
    m_globs->setPlaceholderText(m_globs->accessibleName());
    QAction *chooseFolder = makeAction(tr("Choose…"), {}, this);
    auto *fields = new QGridLayout(m_folderFields);
    fields->setContentsMargins({});
    fields->setSpacing(4);
    fields->addWidget(m_folder, 0, 0);
    fields->addWidget(buttonFor(chooseFolder, this), 0, 1);
    fields->addWidget(m_globs, 1, 0, 1, 2);
    m_folderFields->hide();

    connect(chooseFolder, &QAction::triggered, this, [this] {
        choose(tr("Run in Folder"), {}, QFileDialog::Directory, &RecipePanel::setFolder);
    });
    connect(m_target, &QComboBox::currentIndexChanged, this, [this](int target) {
        if (target == Folder && m_folder->text().isEmpty())
            setFolder(gitRootOr(usualFolder()));
        m_folderFields->setVisible(target == Folder);
        m_run->setText(target == Folder ? tr("Run…") : tr("Run"));
        spoil();
    });
    // Not at each key, since every path starts with a folder far larger than the one that is meant.
    connect(m_folder, &QLineEdit::editingFinished, this, [this] {
        if (m_folder->isModified())
            setFolder(toPath(m_folder->text()));
    });
    connect(m_globs, &QLineEdit::textChanged, this, &RecipePanel::spoil);
    auto *row = new QHBoxLayout;
    row->addWidget(m_target, 1);
    row->addWidget(m_run);
    return row;
}

} // namespace bodkin
