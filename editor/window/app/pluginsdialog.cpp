#include "app/pluginsdialog.h"

#include "look/theme.h"
#include "look/widgets.h"

#include <QDesktopServices>
#include <QDialogButtonBox>
#include <QDir>
#include <QHeaderView>
#include <QPushButton>
#include <QTreeWidget>
#include <QUrl>
#include <QVBoxLayout>

namespace bodkin {

PluginsDialog::PluginsDialog(FindModel &model, QWidget *parent)
    : QDialog(parent), m_model(model), m_list(new QTreeWidget(this))
{
    setWindowTitle(tr("Plugins"));
    m_list->setAccessibleName(tr("Plugins"));
    m_list->setHeaderLabels({tr("Plugin"), tr("State"), tr("Details")});
    m_list->setRootIsDecorated(false);
    m_list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);

    QLabel *detail = plainLabel({}, this);
    QLabel *folders =
        plainLabel(tr("Bodkin looks in:\n%1").arg(model.registry().folders().join(u'\n')), this);
    for (QLabel *label : {detail, folders}) {
        label->setWordWrap(true);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    }
    connect(m_list, &QTreeWidget::currentItemChanged, this, [detail](const QTreeWidgetItem *item) {
        detail->setText(item != nullptr
                            ? item->data(0, Qt::UserRole).toString() + u'\n' + item->text(2)
                            : QString());
    });

    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Close, this);
    connect(buttons->addButton(tr("&Open My Plugin Folder"), QDialogButtonBox::ActionRole),
            &QPushButton::clicked, this, [detail] {
                const QString folder = MatcherRegistry::userFolder();
                if (!QDir().mkpath(folder) ||
                    !QDesktopServices::openUrl(QUrl::fromLocalFile(folder)))
                    detail->setText(tr("%1 could not be opened in a file manager.").arg(folder));
            });
    connect(buttons->addButton(tr("&Rescan"), QDialogButtonBox::ActionRole), &QPushButton::clicked,
            &model, &FindModel::rescan);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(&model, &FindModel::matchersChanged, this, &PluginsDialog::fill);

    auto *layout = new QVBoxLayout(this);
    layout->addWidget(m_list, 1);
    layout->addWidget(detail);
    layout->addWidget(folders);
    layout->addWidget(buttons);
    resize(760, 440);
    fill();
}

void PluginsDialog::fill()
{
    m_list->clear();
    const auto add = [this](const QString &path, const QStringList &columns) {
        auto *item = new QTreeWidgetItem(m_list, columns);
        item->setData(0, Qt::UserRole, path);
        return item;
    };
    for (const auto &rejected : m_model.registry().rejected())
        add(rejected.path, {QFileInfo(rejected.path).fileName(), tr("Skipped"), rejected.reason})
            ->setForeground(1, Theme(palette()).bad.edge);
    for (const MatcherPtr &matcher : m_model.registry().matchers())
        add(matcher->path(), {QString("%1 (%2)").arg(matcher->name(), matcher->id()), tr("Loaded"),
                              matcher->description()});
    m_list->setCurrentItem(m_list->topLevelItem(0));
}

} // namespace bodkin
