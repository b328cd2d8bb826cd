#include "app/languagemenu.h"

#include "language/catalogue.h"
#include "look/widgets.h"

namespace bodkin {

LanguageMenu::LanguageMenu(Workspace &workspace, QWidget *parent)
    : QMenu(tr("&Language"), parent), m_workspace(workspace),
      m_detect(addAction(tr("Detect"), this, [this] { m_workspace.current().language().detect(); }))
{
    connect(this, &QMenu::aboutToShow, this, [this] {
        if (m_actions.empty())
            fill();
        DocumentTab &tab = m_workspace.current();
        m_detect->setEnabled(tab.language().isChosen());
        for (const auto &[language, action] : m_actions)
            action->setChecked(language == tab.view().lexed()->language());
    });
}

/// They are too many for one menu, so each initial has its own.
void LanguageMenu::fill()
{
    const auto add = [this](QMenu *menu, const QString &name, const Language *language) {
        m_actions[language] = menu->addAction(plainTitle(name), this, [this, language] {
            m_workspace.current().language().choose(language);
        });
        m_actions[language]->setCheckable(true);
    };
    add(this, tr("Plain Text"), nullptr);
    addSeparator();
    const Catalogue &catalogue = Catalogue::installed();
    if (catalogue.isEmpty())
        addAction(catalogue.whyUndetected().message)->setEnabled(false);
    std::map<QChar, QMenu *> groups;
    for (const Language *language : catalogue.languages()) {
        const QChar first = language->name.front().toUpper();
        const QChar initial = first.isLetter() ? first : u'#';
        if (!groups.contains(initial))
            groups[initial] = addMenu(QString(u'&') + initial);
        add(groups[initial], language->name, language);
    }
}

} // namespace bodkin
