#pragma once

#include "base/job.h"
#include "language/lexedtext.h"
#include "text/cursors.h"

namespace bodkin {

/// Keeps a view's lexed text, and finds the styles and the bracket pairs of what is in view on a
/// worker. Until they come, the last ones move with the text.
class Colourer : public QObject {
    Q_OBJECT

public:
    explicit Colourer(const Rope &text);

    /// Never null.
    const LexedTextPtr &lexed() const { return m_lexed; }
    void setLanguage(const Result<const Language *> &language);
    void follow(const Rope &text, const ChangeSet &changes);

    /// Before painting. It waits a moment if the lexer is near.
    void prepare(const std::vector<Range> &visible, const CursorsPtr &cursors);
    /// Both ascend.
    const std::vector<StyleSpan> &styles() const { return m_styles; }
    const std::vector<Offset> &brackets() const { return m_brackets; }
    bool isBusy() const { return m_styling.isRunning() || m_pairing.isRunning(); }

signals:
    /// They are different, and prepare() has returned without them.
    void arrived();
    /// Once for each choice of a language.
    void failed(const QString &reason);

private:
    void findStyles(const std::vector<Range> &visible);
    void findBrackets(std::vector<Offset> places);
    void announce();

    LexedTextPtr m_lexed;
    std::vector<StyleSpan> m_styles;
    std::vector<Offset> m_brackets;
    std::vector<Range> m_asked; ///< What the styles are for, or soon will be.
    std::optional<std::vector<Offset>> m_places;
    bool m_isPreparing = false;
    bool m_hasFailed = false;
    Job m_styling{Urgency::Frame};
    Job m_pairing{Urgency::Frame};
};

} // namespace bodkin
