#pragma once

#include "app/filemenu.h"
#include "findcontrol/findcontroller.h"
#include "findcontrol/findmodel.h"

#include <QStatusBar>

class QLabel;
class QToolButton;

namespace bodkin {

/// The cursor's place; and the algorithm, language, indentation, encoding and line ends, each with
/// its menu.
class StatusBar : public QStatusBar {
    Q_OBJECT

public:
    StatusBar(Workspace &workspace, const FindModel &find, const FindController &controller,
              const FileMenu &files, QMenu *algorithms, QWidget *parent);

private:
    QToolButton *addMenuButton(const char *name, const QString &purpose, QMenu *menu);
    QMenu *createIndentationMenu();
    void showDocument();
    void showIndentation();
    void showPlace();
    void showSearch();

    Workspace &m_workspace;
    const FindModel &m_find;
    const FindController &m_controller;
    QLabel *m_place;
    QToolButton *m_algorithm;
    QToolButton *m_language;
    QToolButton *m_indentation;
    QToolButton *m_encoding;
    QToolButton *m_lineEnds;
    QMetaObject::Connection m_caretConnection;
};

} // namespace bodkin
