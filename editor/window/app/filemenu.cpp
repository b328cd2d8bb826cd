#include "app/filemenu.h"

#include "editing/linecommands.h"
#include "look/widgets.h"

#include <QFileDialog>

namespace bodkin {

FileMenu::FileMenu(Workspace &workspace, Preferences &preferences, QWidget *window)
    : QMenu(tr("&File"), window), m_workspace(workspace), m_preferences(preferences),
      m_recent(new QMenu(tr("Open Recen&t"), this)), m_encodings(new QMenu(tr("&Encoding"), this)),
      m_lineEnds(new QMenu(tr("Convert Line En&ds"), this))
{
    const auto add = [this](const char *id, const QString &text, const QList<QKeySequence> &keys,
                            auto slot) {
        QAction *action = withId(id, addAction(text, this, slot));
        action->setShortcuts(keys);
        return action;
    };
    add("file.new", tr("&New"), QKeySequence::keyBindings(QKeySequence::New),
        [this] { m_workspace.newDocument(); });
    add("file.open", tr("&Open…"), QKeySequence::keyBindings(QKeySequence::Open),
        &FileMenu::chooseFiles);
    addMenu(m_recent);
    QAction *reload =
        add("file.reload", tr("Relo&ad"), {Qt::Key_F5}, [this] { m_workspace.current().reload(); });
    addSeparator();
    add("file.save", tr("&Save"), QKeySequence::keyBindings(QKeySequence::Save), [this] {
        emit aboutToSave();
        m_workspace.current().save();
    });
    add("file.saveAs", tr("Sa&ve As…"),
        standardKeys(QKeySequence::SaveAs, Qt::CTRL | Qt::SHIFT | Qt::Key_S),
        [this] { m_workspace.current().saveAs(); });
    add("file.saveAll", tr("Save A&ll"), {}, [this] { m_workspace.saveAll(); });
    addSeparator();
    addMenu(m_encodings);
    addMenu(m_lineEnds);
    addSeparator();
    add("file.closeTab", tr("Close Ta&b"), standardKeys(QKeySequence::Close, Qt::CTRL | Qt::Key_W),
        [this] { m_workspace.closeTab(m_workspace.current()); });
    addAction(&m_workspace.reopenAction());
    add("file.quit", tr("&Quit"), standardKeys(QKeySequence::Quit, Qt::CTRL | Qt::Key_Q),
        [window] { window->close(); });

    createLineEnds();
    connect(m_recent, &QMenu::aboutToShow, this, &FileMenu::fillRecent);
    connect(m_encodings, &QMenu::aboutToShow, this, &FileMenu::fillEncodings);
    const auto enable = [this, reload] {
        reload->setEnabled(!m_workspace.current().file().path().empty());
    };
    connect(&workspace, &Workspace::currentStateChanged, this, enable);
    enable();
}

void FileMenu::chooseFiles()
{
    auto *dialog = new QFileDialog(parentWidget(), tr("Open"),
                                   displayName(m_workspace.current().file().path().parent_path()));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::ExistingFiles);
    connect(dialog, &QFileDialog::filesSelected, this, [this](const QStringList &names) {
        for (const QString &name : names)
            m_workspace.open({toPath(name)});
    });
    dialog->open();
}

void FileMenu::fillRecent()
{
    m_recent->clear();
    for (const Path &path : m_preferences.recentFiles)
        m_recent->addAction(plainTitle(displayName(path)), this,
                            [this, path] { m_workspace.open({path}); });
    m_recent->addSeparator();
    m_recent->addAction(tr("Forget These"), this, [this] { m_preferences.recentFiles.clear(); })
        ->setEnabled(!m_preferences.recentFiles.empty());
}

void FileMenu::fillEncodings()
{
    if (m_encodings->isEmpty()) {
        addEncodings(m_encodings->addMenu(tr("Re&open In")), false);
        addEncodings(m_encodings->addMenu(tr("&Save In")), true);
    }
    m_encodings->actions().constFirst()->setEnabled(!m_workspace.current().file().path().empty());
    emit aboutToTick(m_workspace.current().file().facts().format);
}

void FileMenu::addEncodings(QMenu *menu, bool saves)
{
    const auto add = [&](QMenu *group, const Format &format) {
        QAction *action = group->addAction(format.description(), this, [this, format, saves] {
            if (saves)
                m_workspace.current().saveIn(format.encoding, format.hasMark);
            else
                m_workspace.current().reload(format.encoding);
        });
        action->setCheckable(true);
        connect(this, &FileMenu::aboutToTick, action, [=](const Format &now) {
            action->setChecked(now.encoding == format.encoding &&
                               (!saves || now.hasMark == format.hasMark));
            if (action->isChecked())
                group->menuAction()->setChecked(true);
        });
    };
    for (const auto &[title, names] : Encoding::common()) {
        QMenu *group = menu->addMenu(title);
        group->menuAction()->setCheckable(true);
        connect(this, &FileMenu::aboutToTick, group,
                [group] { group->menuAction()->setChecked(false); });
        for (const QString &name : names) {
            const auto encoding = Encoding::named(name);
            if (encoding)
                add(group, {*encoding});
            if (encoding && saves && !encoding->mark().empty())
                add(group, {*encoding, true});
        }
    }
}

void FileMenu::createLineEnds()
{
    const auto add = [this](const char *id, const QString &text, std::string_view lineBreak) {
        withId(id, m_lineEnds->addAction(text, this, [this, lineBreak] {
            DocumentTab &tab = m_workspace.current();
            tab.view().caret().perform(
                commands::convertLineBreaks(std::string(lineBreak), tab.surface().text().size()));
        }));
    };
    add("file.toLf", tr("To LF (Unix)"), "\n");
    add("file.toCrlf", tr("To CRLF (Windows)"), "\r\n");
    add("file.toCr", tr("To CR (Classic Mac)"), "\r");
}

} // namespace bodkin
