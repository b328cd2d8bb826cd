#pragma once

#include "base/job.h"
#include "findcontrol/findmodel.h"
#include "trace/trace.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QSlider;

namespace bodkin {

class AlignmentView;
class MessageBar;
class TraceTables;

/// Shows the current matcher's tables, and steps through its trace.
class StepsPage : public QWidget {
    Q_OBJECT

public:
    StepsPage(FindModel &model, QWidget *parent);

    /// Traces the model's query through the subject's scope, in the background.
    void trace(const Subject &subject);

private:
    QWidget *createControls();
    void setTrace(std::shared_ptr<const Trace> trace);
    void showStep();
    void goToNextMatch();
    void setPlaying(bool playing);

    FindModel &m_model;
    std::shared_ptr<const Trace> m_trace;
    Job m_job;
    QTimer m_player;

    QLabel *m_title;
    QLabel *m_complexity;
    QLabel *m_plan;
    MessageBar *m_message;
    QWidget *m_stepper;
    AlignmentView *m_alignment;
    QSlider *m_slider; ///< Holds the number of steps taken.
    QLabel *m_sentence;
    QLabel *m_totals;
    TraceTables *m_tables;
    QAction *m_play = nullptr;
};

} // namespace bodkin
