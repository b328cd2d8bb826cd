#pragma once

#include "findcontrol/findcontroller.h"
#include "findcontrol/findmodel.h"
#include "look/icons.h"

#include <QWidget>

class QMenu;
class QSpacerItem;
class QToolButton;

namespace bodkin {

class FindStatus;
class OptionChips;
class PatternField;
class SearchFields;

/// The find bar. It shows a FindModel and a FindController, and forwards what the user does. Its
/// actions() carry the keys; add them to each widget in which those should work.
/// findpanellayout.cpp makes and arranges its parts.
class FindPanel : public QWidget {
    Q_OBJECT

public:
    struct Actions {
        QAction *find = nullptr;
        QAction *findAndReplace = nullptr;
        QAction *next = nullptr;
        QAction *previous = nullptr;
        QAction *replace = nullptr;
        QAction *replaceAll = nullptr;
        QAction *regex = nullptr;
        QAction *inSelection = nullptr;
        QAction *escape = nullptr;
        QList<QAction *> options; ///< All that can be on or off, the two above among them.
    };

    /// Another search, whose matches are highlighted and get the keys while the bar is closed.
    struct StandIn {
        Query query;
        std::function<void()> replaceAll;
    };

    /// The model must outlive the panel.
    explicit FindPanel(FindModel &model, QWidget *parent = nullptr);
    ~FindPanel() override;

    FindController &controller() { return m_controller; }
    const FindController &controller() const { return m_controller; }
    const Actions &commands() const { return m_actions; }
    const FindStatus &status() const { return *m_status; }
    void setSurface(SearchSurface *surface);

    bool isOpen() const { return m_isOpen; }
    bool isReplacing() const { return m_isReplacing; }
    /// Shows the panel and starts searching, but leaves the focus where it is.
    void open();
    void openFind() { openFor(false); }
    void openReplace() { openFor(true); }
    /// One that is set closes the panel, and lasts until that opens again.
    void setStandIn(std::optional<StandIn> standIn);
    bool hasStandIn() const { return m_standIn.has_value(); }
    void showReplacement() { setReplacing(true); }
    void perform(FindController::Command command);
    /// For an edit of all the matches that was made elsewhere, from these fields.
    void followEdit();
    /// Cancels running work if there is any, else closes the panel.
    void escape();
    void closePanel();

    QSize minimumSizeHint() const override;

signals:
    /// The last chance to set a surface.
    void aboutToOpen();
    /// The user has asked for the bar, which has yet to take its pattern from the selection.
    void requested(bool toReplace);
    void closed();

protected:
    bool focusNextPrevChild(bool next) override;
    void keyPressEvent(QKeyEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

private:
    void createActions();
    QAction *addCommand(const QString &text, const QList<QKeySequence> &keys,
                        std::optional<Symbol> symbol = {});
    void createWidgets();
    QLayout *createFindTools();
    void createReplaceTools();
    QMenu *createOptionsMenu();
    void fitTools();
    void connectFields();
    void openFor(bool replacing);
    void setReplacing(bool replacing);
    void setInSelection(bool on);
    void seedFromSelection();
    void undo(PatternField *field, bool isRedo);
    void followModel();
    void updateReplacement();
    void showState();

    FindModel &m_model;
    FindController m_controller;
    Actions m_actions;
    QAction *m_toggleReplace = nullptr;
    QAction *m_help = nullptr;
    std::optional<StandIn> m_standIn;
    bool m_isOpen = false;
    bool m_isReplacing = false;
    bool m_isSeeding = false;
    bool m_hasReplaced = false; ///< Since a field was edited. Undo then acts on the text.
    std::optional<QString> m_seed;
    QString m_patternBeforeSeed;

    FindStatus *m_status;
    OptionChips *m_chips;
    SearchFields *m_fields;
    PatternField *m_pattern;
    PatternField *m_replacement;
    QSpacerItem *m_countRoom;
    QWidget *m_replaceTools = nullptr;
    /// The buttons of each row that give way to the fields, the first to go first.
    std::vector<QToolButton *> m_findButtons;
    std::vector<QToolButton *> m_replaceButtons;
};

} // namespace bodkin
