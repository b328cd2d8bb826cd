#pragma once

#include "trace/trace.h"

#include <QScrollArea>

class QTableView;

namespace bodkin {

class StateDiagram;

/// The tables of a trace, one below the other, with the cell in use lit.
class TraceTables : public QScrollArea {
    Q_OBJECT

public:
    explicit TraceTables(QWidget *parent);

    /// May be null.
    void setTrace(const std::shared_ptr<const Trace> &trace);
    void light(const Trace::Step *step);

private:
    struct Shown {
        QString name;
        QTableView *view;
        StateDiagram *diagram;
    };

    std::vector<Shown> m_shown;
};

} // namespace bodkin
