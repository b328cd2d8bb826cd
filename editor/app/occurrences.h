#pragma once

#include "base/job.h"
#include "host/matcherregistry.h"
#include "view/textview.h"

#include <QTimer>

namespace bodkin {

/// While a whole word is selected in a view, faintly highlights it wherever else it shows.
class OccurrenceHighlighter : public QObject {
public:
    /// Both must outlive it.
    OccurrenceHighlighter(TextView &view, const MatcherRegistry &registry);

private:
    void refresh();

    TextView &m_view;
    const MatcherRegistry &m_registry;
    QTimer m_timer;
    Job m_job;
};

} // namespace bodkin
