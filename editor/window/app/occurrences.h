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

    /// Selects the word at the cursor; or adds a cursor where the selected text comes next. If it
    /// began with a word, it goes on with whole words.
    void addNext();

private:
    void refresh();

    TextView &m_view;
    const MatcherRegistry &m_registry;
    std::weak_ptr<const Cursors> m_wordCursors; ///< The last that it made from a word.
    QTimer m_timer;
    Job m_job;
    Job m_adding;
};

} // namespace bodkin
