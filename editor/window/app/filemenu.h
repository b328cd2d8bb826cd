#pragma once

#include "app/preferences.h"
#include "app/workspace.h"

#include <QMenu>

namespace bodkin {

class FileMenu : public QMenu {
    Q_OBJECT

public:
    FileMenu(Workspace &workspace, Preferences &preferences, QWidget *window);

    /// The status bar offers these two as well.
    QMenu *encodingMenu() const { return m_encodings; }
    QMenu *lineEndMenu() const { return m_lineEnds; }

signals:
    /// Comes before the text is saved, so that an edit that is nearly done can be part of it.
    void aboutToSave();
    /// For the entries of the encoding menu.
    void aboutToTick(const bodkin::Format &current);

private:
    void chooseFiles();
    void fillRecent();
    void fillEncodings();
    void addEncodings(QMenu *menu, bool saves);
    void createLineEnds();

    Workspace &m_workspace;
    Preferences &m_preferences;
    QMenu *m_recent;
    QMenu *m_encodings;
    QMenu *m_lineEnds;
};

} // namespace bodkin
