#pragma once

#include "findcontrol/findmodel.h"
#include "findcontrol/settling.h"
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
class NarrowingForm;
class OptionChips;
class PatternField;
class SearchFields;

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
    bool isReplacing() const { return m_isReplacing; }
    void setReplacing(bool replacing);
    /// As narrowed.
    Query query() const;
    Replacement replacement() const;
    /// Keeps the keys of its own options, and of Replace, the same as those of the find bar's.
    void followKeysOf(const QList<QAction *> &options, QAction *replaceAll);
    /// Shows the fields that narrow the search.
    void showNarrowing();
    /// Gives the focus to the pattern, and selects it.
    void begin();
    /// Shows the next match or the one before. In the file of the last, that is from the selection.
    void step(bool forwards);
    /// Asks whether to replace what is ticked; or first, for the replacement.
    void replace();
    /// Calls `then` once the results are complete and up to date, if they ever are.
    void whenComplete(std::function<void()> then);
    /// Returns whether there was a search to stop.
    bool cancel();

    /// How many lines are listed on either side of a match.
    Offset context() const;
    const FolderResults &results() const { return m_results; }

signals:
    void editRequested();

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;

private:
    QAction *addCommand(const QString &text, std::optional<Symbol> symbol = {});
    void createActions();
    QMenu *createOptionsMenu();
    void createLayout();
    void connectFields();
    void chooseFolder();

    FileFilter filter() const;
    std::vector<Source> openDocuments() const;
    void follow();
    void refresh();
    void catchUp();
    void replaceNow();
    void takeSteps();
    std::optional<std::string> pathInFolder(const Path &path) const;
    void showState();
    void showSummary();
    void showOtherEncodings();

    FindModel &m_model;
    FolderHost &m_host;
    FolderReplacer &m_replacer;
    FolderResults m_results;
    Path m_folder;
    bool m_isReplacing = false;
    std::function<void()> m_due; ///< What was asked for before the search had ended.
    std::optional<Error> m_badReplacement;
    std::optional<std::tuple<Query, Path, FileFilter, FileScope>> m_searched;
    QTimer m_catchUpTimer;

    Settling m_settling;

    std::deque<bool> m_steps; ///< Whether each that waits goes forwards.
    std::string m_shownPath;
    std::optional<Range> m_shown; ///< The match that was shown there, until the text is edited.
    Job m_locating{Urgency::Frame};

    QAction *m_toggleReplace = nullptr;
    QAction *m_replace = nullptr;
    QAction *m_withIgnored = nullptr;
    QAction *m_withHidden = nullptr;
    QAction *m_withBinary = nullptr;
    QAction *m_withoutUndo = nullptr;
    QList<QAction *> m_withKeys;

    HitCache *m_hits;
    SearchFields *m_fields;
    PatternField *m_pattern;
    PatternField *m_replacement;
    QWidget *m_replaceTools;
    OptionChips *m_chips;
    QLineEdit *m_folderField;
    QLineEdit *m_globs;
    QSpinBox *m_context;
    NarrowingForm *m_narrowing;
    MessageBar *m_summary;
    MessageBar *m_skipped;
    MessageBar *m_otherEncodings;
    FolderList *m_list;
};

} // namespace bodkin
