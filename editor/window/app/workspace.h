#pragma once

#include "app/documenttab.h"
#include "findcontrol/opendocuments.h"

#include <QPointer>
#include <QTabWidget>

namespace bodkin {

/// The open documents. There is always at least one.
class Workspace : public QTabWidget {
    Q_OBJECT

public:
    Workspace(const MatcherRegistry &registry, QWidget *parent);

    DocumentTab &current() const { return *tabAt(currentIndex()); }
    DocumentTab *tabAt(int index) const { return static_cast<DocumentTab *>(widget(index)); }
    std::vector<DocumentTab *> tabs() const;
    OpenDocuments &documents() const { return *m_documents; }
    void setViewOptions(const ViewOptions &options);

    DocumentTab &newDocument();
    /// Switches to the file if it is open already.
    void open(const Location &location, OpenFile::IfMissing ifMissing = OpenFile::IfMissing::Fail);
    /// The one that has this file, under any name; or null.
    DocumentTab *tabOf(const Path &path) const;
    DocumentTab &recover(const std::shared_ptr<Orphan> &orphan);
    /// One after another, until one fails.
    void saveAll();
    void closeTab(DocumentTab &tab);
    /// Closes it without a question.
    void dropTab(DocumentTab &tab);
    QAction &reopenAction() const { return *m_reopen; }

signals:
    /// Another tab is current, or the current one's state is different.
    void currentStateChanged();
    /// A tab was added or removed.
    void tabsChanged();
    void fileUsed(const bodkin::Path &path);
    void failed(const QString &message);
    void zoomRequested(int steps);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    /// Starts filling a new tab, which goes away again if that fails.
    DocumentTab &fill(const QString &what, const std::function<void(OpenFile &)> &start);
    void remove(DocumentTab &tab);
    void tellNamesakesApart();
    void reopenTab();

    const MatcherRegistry &m_registry;
    OpenDocuments *m_documents;
    QAction *m_reopen;
    std::vector<Location> m_closed; ///< Oldest first.
    std::optional<ViewOptions> m_viewOptions;
};

} // namespace bodkin
