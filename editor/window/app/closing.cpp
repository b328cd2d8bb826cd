#include "app/closing.h"

#include "app/dialogs.h"

#include <QAbstractButton>
#include <QCoreApplication>

namespace bodkin {
namespace {

using Tabs = std::vector<QPointer<DocumentTab>>;

/// It is given another text. Every style puts this one beside Save.
constexpr auto keepButton = QMessageBox::Retry;

/// The window stays live while a save runs, so after each step every tab is looked at again.
class Closing {
    Q_DECLARE_TR_FUNCTIONS(Closing)

public:
    Workspace *workspace = nullptr;
    QPointer<DocumentTab> spared;
    bool mayKeep = false;
    DocumentTab::Done done;
    /// The documents whose changes the user has agreed to lose, as they were at that time.
    std::vector<std::pair<QPointer<DocumentTab>, Document::Revision>> givenUp;

    void go() const
    {
        Tabs changed;
        for (DocumentTab *tab : workspace->tabs()) {
            const Document &document = tab->file().document();
            if (tab == spared)
                continue;
            if (tab->file().activity() == OpenFile::Activity::Saving) {
                tab->afterSaving([*this](bool saved) { saved ? go() : done(false); });
                return;
            }
            const auto isGivenUp = [&](const auto &one) {
                return one.first == tab && one.second == document.revision();
            };
            if (document.isModified() && std::ranges::none_of(givenUp, isGivenUp))
                changed.emplace_back(tab);
        }
        changed.empty() ? done(true) : askAbout(changed);
    }

private:
    void askAbout(const Tabs &changed) const
    {
        Closing discarding = *this;
        QStringList names;
        for (const auto &tab : changed) {
            discarding.givenUp.emplace_back(tab, tab->file().document().revision());
            names.append(tab->label());
        }
        const auto act = [*this, discarding, changed](QMessageBox::StandardButton answer) {
            if (answer == QMessageBox::Save)
                save(changed);
            else if (answer == QMessageBox::Discard)
                discarding.go();
            else
                done(answer == keepButton && keep());
        };
        const bool isOne = changed.size() == 1;
        if (isOne)
            workspace->setCurrentWidget(changed.front());
        QMessageBox *box =
            ask(workspace,
                isOne ? tr("Save the changes to “%1”?").arg(names.front())
                      : tr("Save the changes to these %1 documents?").arg(names.size()),
                isOne ? QString() : shortList(names),
                QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel |
                    (mayKeep ? keepButton : QMessageBox::NoButton),
                QMessageBox::Save, act);
        box->button(QMessageBox::Save)->setText(isOne ? tr("&Save") : tr("&Save All"));
        box->button(QMessageBox::Discard)->setText(isOne ? tr("&Discard") : tr("&Discard All"));
        if (mayKeep) {
            box->button(keepButton)->setText(tr("&Keep for Next Time"));
            box->button(keepButton)->setIcon({});
        }
    }

    /// A tab comes to the front only if it has something to ask or to say.
    void save(Tabs tabs) const
    {
        std::erase(tabs, nullptr);
        if (tabs.empty()) {
            go();
            return;
        }
        DocumentTab *tab = tabs.front();
        tabs.erase(tabs.begin());
        if (tab->file().path().empty())
            workspace->setCurrentWidget(tab);
        tab->save([*this, tab, tabs](bool saved) {
            if (!saved)
                workspace->setCurrentWidget(tab);
            saved ? save(tabs) : done(false);
        });
    }

    bool keep() const
    {
        const auto tabs = workspace->tabs();
        for (DocumentTab *tab : tabs) {
            if (const Status status = tab->file().flushJournal(); !status) {
                workspace->setCurrentWidget(tab);
                tab->messages().showMessage(status.error().message, MessageBar::Tone::Error);
                return false;
            }
        }
        for (DocumentTab *tab : tabs)
            tab->file().keepJournal();
        return true;
    }
};

} // namespace

void confirmQuitting(Workspace &workspace, const DocumentTab::Done &done)
{
    Closing{&workspace, nullptr, true, done}.go();
}

void closeOtherTabs(Workspace &workspace, DocumentTab &spared)
{
    const auto close = [&workspace, kept = QPointer(&spared)](bool confirmed) {
        for (DocumentTab *tab : workspace.tabs()) {
            if (confirmed && tab != kept)
                workspace.dropTab(*tab);
        }
    };
    Closing{&workspace, &spared, false, close}.go();
}

} // namespace bodkin
