#include "app/statusbar.h"

#include "app/languagemenu.h"
#include "language/catalogue.h"
#include "look/widgets.h"

#include <QActionGroup>

#include <array>

namespace bodkin {

StatusBar::StatusBar(Workspace &workspace, const FindModel &find, const FindController &controller,
                     const FileMenu &files, QMenu *algorithms, QWidget *parent)
    : QStatusBar(parent), m_workspace(workspace), m_find(find), m_controller(controller),
      m_place(plainLabel({}, this)),
      m_algorithm(addMenuButton("algorithm",
                                tr("The algorithm, and how long its search of the whole text took"),
                                algorithms)),
      m_language(addMenuButton("language", tr("Language"), new LanguageMenu(workspace, this))),
      m_indentation(addMenuButton("indentation", tr("Indentation"), createIndentationMenu())),
      m_encoding(addMenuButton("encoding", tr("Encoding"), files.encodingMenu())),
      m_lineEnds(addMenuButton("lineEnds", tr("Line ends"), files.lineEndMenu()))
{
    m_place->setObjectName("place");
    m_place->setMinimumWidth(1);
    m_place->setIndent(4);
    addWidget(m_place, 1);
    connect(&workspace, &Workspace::currentStateChanged, this, &StatusBar::showDocument);
    connect(&find, &FindModel::changed, this, &StatusBar::showSearch);
    connect(&controller, &FindController::changed, this, &StatusBar::showSearch);
    showDocument();
    showSearch();
}

QToolButton *StatusBar::addMenuButton(const char *name, const QString &purpose, QMenu *menu)
{
    QToolButton *button = menuButton(menu, this);
    button->setObjectName(name);
    button->setToolTip(plainToolTip(purpose));
    button->setAccessibleDescription(purpose);
    addPermanentWidget(button);
    return button;
}

QMenu *StatusBar::createIndentationMenu()
{
    auto *menu = new QMenu(this);
    auto *group = new QActionGroup(menu);
    for (const bool usesSpaces : {true, false}) {
        for (const int width : {2, 3, 4, 8}) {
            const QString text = usesSpaces ? tr("%1 Spaces") : tr("Tabs of Width %1");
            QAction *action = group->addAction(menu->addAction(text.arg(width), this, [=, this] {
                m_workspace.current().indentation().choose(usesSpaces, width);
            }));
            action->setCheckable(true);
            connect(menu, &QMenu::aboutToShow, this, [=, this] {
                const Indentation &now = m_workspace.current().view().options().indentation;
                action->setChecked(now.usesSpaces == usesSpaces && now.levelWidth() == width);
            });
        }
        menu->addSeparator();
    }
    return menu;
}

void StatusBar::showIndentation()
{
    DocumentTab &tab = m_workspace.current();
    const Indentation &now = tab.view().options().indentation;
    m_indentation->setText(
        (now.usesSpaces ? tr("Spaces: %1") : tr("Tabs: %1")).arg(now.levelWidth()));
    const std::array sources{tr("Indentation, by default"), tr("Indentation, as in the text"),
                             tr("Indentation, from .editorconfig"),
                             tr("Indentation, as you chose")};
    m_indentation->setToolTip(
        plainToolTip(sources.at(static_cast<std::size_t>(tab.indentation().source()))));
}

void StatusBar::showDocument()
{
    DocumentTab &tab = m_workspace.current();
    disconnect(m_caretConnection);
    m_caretConnection = connect(&tab.view().caret(), &Caret::moved, this, &StatusBar::showPlace);
    showPlace();
    showIndentation();
    const Language *language = tab.view().lexed()->language();
    m_language->setText(language != nullptr ? plainTitle(language->name) : tr("Plain Text"));

    const FileFacts &facts = tab.file().facts();
    m_encoding->setText(facts.isGuess ? tr("%1 (guessed)").arg(facts.format.description())
                                      : facts.format.description());
    const Summary summary = tab.file().document().text().summary();
    const std::string_view usual = summary.usualLineBreak();
    const QString style =
        QString(usual.starts_with('\r') ? "CR" : "") + (usual.ends_with('\n') ? "LF" : "");
    m_lineEnds->setText(summary.hasMixedLineBreaks() ? tr("Mixed, mostly %1").arg(style) : style);
}

void StatusBar::showPlace()
{
    const Caret &caret = m_workspace.current().view().caret();
    const Rope &text = caret.text();
    QString place = tr("Line %1, column %2")
                        .arg(grouped(text.lineAt(caret.cursor()) + 1),
                             grouped(text.columnAt(caret.cursor()) + 1));
    if (const CursorsPtr &cursors = caret.cursors(); cursors->areMany()) {
        place += tr(" · %1 cursors").arg(grouped(std::ssize(cursors->all)));
    } else if (const Range range = caret.selection().range(); !range.isEmpty()) {
        const QString characters = grouped(text.summaryBefore(range.end).characters -
                                           text.summaryBefore(range.begin).characters);
        const Offset lines = text.lineAt(range.end - 1) - text.lineAt(range.begin) + 1;
        place += lines > 1 ? tr(" · %1 selected in %2 lines").arg(characters, grouped(lines))
                           : tr(" · %1 selected").arg(characters);
    }
    m_place->setText(m_workspace.current().view().overwrites() ? place + tr(" · overwriting")
                                                               : place);
}

void StatusBar::showSearch()
{
    const LiveSearch &search = m_controller.search();
    QString text = m_find.matcher() ? plainTitle(m_find.matcher()->name()) : tr("No matcher");
    if (const auto duration = search.duration())
        text += " · " + describeDuration(*duration);
    m_algorithm->setText(text);
}

} // namespace bodkin
