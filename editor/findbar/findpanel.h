#pragma once

#include "find/findcontroller.h"
#include "find/findmodel.h"

#include <QElapsedTimer>
#include <QWidget>

class QLabel;
class QMenu;
class QSpacerItem;
class QToolButton;

namespace bodkin {

class MessageBar;
class PatternField;
enum class Symbol : std::uint8_t;

/// The find bar's widgets. It shows a FindModel and a FindController, and forwards what the user
/// does. Its actions() carry the keys; add them to each widget in which those should work.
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
        std::map<FindModel::Flag, QAction *> flags;
    };

    /// The model must outlive the panel.
    explicit FindPanel(FindModel &model, QWidget *parent = nullptr);
    ~FindPanel() override;

    FindController &controller() { return m_controller; }
    const FindController &controller() const { return m_controller; }
    const Actions &commands() const { return m_actions; }
    void setSurface(SearchSurface *surface);

    bool isOpen() const { return m_isOpen; }
    /// Shows the panel and starts searching, but leaves the focus where it is.
    void open();
    void openFind() { openFor(false); }
    void openReplace() { openFor(true); }
    void perform(FindController::Command command);
    /// Cancels running work if there is any, else closes the panel.
    void escape();
    void closePanel();

signals:
    /// The last chance to set a surface.
    void aboutToOpen();
    void closed();

protected:
    void resizeEvent(QResizeEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

private:
    void createActions();
    QAction *addCommand(const QString &text, const QList<QKeySequence> &keys,
                        std::optional<Symbol> symbol = {});
    void createWidgets();
    QMenu *createOptionsMenu();
    void connectFields();
    void openFor(bool replacing);
    void setReplacing(bool replacing);
    void seedFromSelection();
    void followModel();
    void updateReplacement();
    void showState();
    QString countText() const;
    void showMessage();
    void apply(Suggestion::Change change);

    FindModel &m_model;
    FindController m_controller;
    Actions m_actions;
    QAction *m_toggleReplace = nullptr;
    bool m_isOpen = false;
    bool m_isReplacing = false;
    bool m_isSeeding = false;
    std::optional<QString> m_seed;
    QString m_patternBeforeSeed;

    MessageBar *m_message;
    PatternField *m_pattern;
    PatternField *m_replacement;
    QLabel *m_count;
    QSpacerItem *m_countRoom;
    QToolButton *m_help = nullptr;
    QWidget *m_parameters = nullptr;
    QWidget *m_replaceTools = nullptr;
    QTimer m_progressTimer;
    QElapsedTimer m_busyFor;
};

} // namespace bodkin
