#include "findinfiles/narrowingform.h"

#include "findinfiles/folderhost.h"
#include "findinfiles/folderresults.h"
#include "look/widgets.h"
#include "text/utf8.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QSpinBox>
#include <QToolTip>

namespace bodkin {

NarrowingForm::NarrowingForm(const FindModel &model, const FolderHost &host,
                             const FolderResults &results, QWidget *parent)
    : QWidget(parent), m_model(model), m_host(host), m_results(results),
      m_toggle(new QAction(tr("Na&rrow the Search"), this)), m_files(new QComboBox(this)),
      m_revision(new QLineEdit(this)), m_onLines(new QLineEdit(this)),
      m_notOnLines(new QLineEdit(this)), m_most(new QSpinBox(this))
{
    const auto name = [](QWidget *field, const char *object, const QString &text) {
        field->setObjectName(object);
        field->setAccessibleName(text);
        field->setToolTip(text);
        if (auto *edit = qobject_cast<QLineEdit *>(field))
            edit->setPlaceholderText(text);
    };
    name(m_files, "whichFiles", tr("Which files"));
    name(m_revision, "revision", tr("Since HEAD, a tag, or main..."));
    name(m_onLines, "onLines", tr("Only on lines with regex"));
    name(m_notOnLines, "notOnLines", tr("Not on lines with regex"));
    name(m_most, "maxCount", tr("Most matches in each file"));
    m_files->addItems(
        {tr("All files"), tr("Changed in git"), tr("Open files"), tr("Files in these results")});
    m_files->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_most->setRange(0, 999'999);
    m_most->setSpecialValueText(tr("All matches"));
    m_most->setPrefix(tr("In each file: "));

    auto *grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setSpacing(4);
    grid->addWidget(m_files, 0, 0);
    grid->addWidget(m_most, 0, 1);
    grid->addWidget(m_revision, 1, 0, 1, 2);
    grid->addWidget(m_onLines, 2, 0);
    grid->addWidget(m_notOnLines, 2, 1);
    m_revision->hide();
    hide();

    m_toggle->setCheckable(true);
    connect(m_toggle, &QAction::toggled, this, [this](bool on) {
        setVisible(on);
        emit changed();
    });
    connect(m_files, &QComboBox::activated, this, &NarrowingForm::chooseFiles);
    connect(m_revision, &QLineEdit::editingFinished, this, &NarrowingForm::changed);
    for (const QLineEdit *field : {m_onLines, m_notOnLines})
        connect(field, &QLineEdit::textChanged, this, &NarrowingForm::changed);
    connect(m_most, &QSpinBox::valueChanged, this, &NarrowingForm::changed);
}

void NarrowingForm::takeFocusAfter(QWidget *last)
{
    for (QWidget *next :
         std::initializer_list<QWidget *>{m_files, m_most, m_revision, m_onLines, m_notOnLines})
        setTabOrder(std::exchange(last, next), next);
}

void NarrowingForm::chooseFiles()
{
    if (m_files->currentIndex() == Listed && m_results.state() != FolderResults::State::Complete) {
        m_files->setCurrentIndex(All); // A part of the results would pass for all of them.
        QToolTip::showText(m_files->mapToGlobal(QPoint()),
                           tr("That needs a search that has ended."), m_files);
    }
    const bool isListed = m_files->currentIndex() == Listed;
    m_listed.clear();
    for (const FolderResults::File &file : m_results.files()) {
        if (isListed)
            m_listed.push_back(file.source.path);
    }
    m_files->setItemText(
        Listed, isListed ? tr("Files in those results: %1").arg(grouped(std::ssize(m_listed)))
                         : tr("Files in these results"));
    m_revision->setVisible(m_files->currentIndex() == Changed);
    emit changed();
}

Query NarrowingForm::query() const
{
    Query query = m_model.query();
    if (!m_toggle->isChecked())
        return query;
    for (const QLineEdit *field : {m_onLines, m_notOnLines}) {
        if (!field->text().isEmpty())
            query.lineRules.push_back(
                {.matcher = m_model.registry().preferred(Matcher::Kind::Regex),
                 .pattern = utf8::fromQString(field->text()),
                 .mustMatch = field == m_onLines});
    }
    if (m_most->value() > 0)
        query.maxCount = m_most->value();
    return query;
}

FileScope NarrowingForm::scope() const
{
    const int files = m_toggle->isChecked() ? m_files->currentIndex() : All;
    if (files == Changed) {
        const QString revision = m_revision->text().trimmed();
        return {.changedSince = revision.isEmpty() ? "HEAD" : revision.toStdString()};
    }
    if (files != Open)
        return files == Listed ? FileScope{m_listed} : FileScope();
    std::vector<std::string> open;
    for (const FolderHost::Document &document : m_host.documents())
        open.push_back(document.path);
    return {std::move(open)};
}

} // namespace bodkin
