#pragma once

#include "findcontrol/findcontroller.h"
#include "findcontrol/findmodel.h"

#include <QElapsedTimer>

class QLabel;

namespace bodkin {

class MessageBar;

/// What the find bar says: the count, and the one message that matters most.
class FindStatus : public QObject {
    Q_OBJECT

public:
    /// The widgets are children of `panel`.
    FindStatus(FindModel &model, FindController &controller, QWidget *panel);

    QLabel *countLabel() const { return m_count; }
    MessageBar *messageBar() const { return m_message; }
    /// `isReplacing` says whether the replacement is in sight.
    void refresh(bool isReplacing);
    /// What went wrong with the search or with the last command; empty if nothing did.
    QString errorText() const;

signals:
    /// A button in the message was used.
    void adviceTaken();

private:
    QString countText() const;
    void showMessage();
    bool showHabit();
    void apply(const Suggestion &suggestion);

    FindModel &m_model;
    FindController &m_controller;
    QLabel *m_count;
    MessageBar *m_message;
    bool m_isReplacing = false;
    QTimer m_progressTimer;
    QElapsedTimer m_busyFor;
};

} // namespace bodkin
