#pragma once

#include "findcontrol/findmodel.h"
#include "findinfiles/folderhost.h"
#include "findinfiles/folderresults.h"
#include "look/icons.h"

#include <QTimer>
#include <QWidget>

class QLineEdit;
class QMenu;
class QSpinBox;

namespace bodkin {

class FolderList;
class FolderReplacer;
class HitCache;
class MessageBar;
class OptionChips;
class PatternField;

/// Finding and replacing in a folder: the fields, and the results below them. It searches as they
/// change, while it is shown.
class FolderPanel : public QWidget {
    Q_OBJECT

public:
    /// The arguments must outlive it.
    FolderPanel(FindModel &model, FolderHost &host, FolderReplacer &replacer, QWidget *parent);
    ~FolderPanel() override;

    const Path &folder() const { return m_folder; }
    void setFolder(const Path &folder);
    void setReplacing(bool replacing);
    /// Gives the focus to the pattern, and selects it.
    void begin();
    /// Shows the next match or the one before.
    void step(bool forwards);
    /// Returns whether there was a search to stop.
    bool cancel();

    const FolderResults &results() const { return m_results; }

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;

private:
    QAction *addCommand(const QString &text, std::optional<Symbol> symbol = {},
                        const QList<QKeySequence> &keys = {});
    void createActions();
    QMenu *createOptionsMenu();
    void createLayout();
    void connectFields();
    void chooseFolder();

    FileFilter filter() const;
    std::vector<Source> openDocuments() const;
    void follow();
    void refresh();
    void replace();
    void showState();
    void showSummary();
    void showOtherEncodings();

    FindModel &m_model;
    FolderHost &m_host;
    FolderReplacer &m_replacer;
    FolderResults m_results;
    Path m_folder;
    bool m_isReplacing = false;
    bool m_isReplaceDue = false; ///< It was asked for before the search had ended.
    std::optional<Error> m_badReplacement;
    std::optional<std::tuple<Query, Path, FileFilter>> m_searched;
    QTimer m_refreshTimer;

    std::map<FindModel::Flag, QAction *> m_flags;
    QAction *m_regex = nullptr;
    QAction *m_toggleReplace = nullptr;
    QAction *m_replace = nullptr;
    QAction *m_withIgnored = nullptr;
    QAction *m_withHidden = nullptr;
    QAction *m_withBinary = nullptr;
    QAction *m_withoutUndo = nullptr;
    std::vector<QAction *> m_withKeys;

    HitCache *m_hits;
    PatternField *m_pattern;
    PatternField *m_replacement;
    QWidget *m_replaceTools;
    OptionChips *m_chips;
    QLineEdit *m_folderField;
    QLineEdit *m_globs;
    QSpinBox *m_context;
    MessageBar *m_summary;
    MessageBar *m_skipped;
    MessageBar *m_otherEncodings;
    FolderList *m_list;
};

} // namespace bodkin
