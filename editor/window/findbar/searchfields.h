#pragma once

#include "findcontrol/findmodel.h"
#include "look/icons.h"

class QAction;

namespace bodkin {

class PatternField;

/// What every panel for a search has: the two fields and an action for each option, kept in step
/// with a model. The panel arranges them.
class SearchFields : public QObject {
    Q_OBJECT

public:
    /// The model must outlive the panel.
    SearchFields(FindModel &model, QWidget *panel);

    PatternField *pattern() const { return m_pattern; }
    PatternField *replacement() const { return m_replacement; }
    QAction *regex() const { return m_regex; }
    QAction *option(SearchOption option) const { return m_options.at(option); }
    /// One for each kind of region. With none checked, a match may lie anywhere.
    const QList<QAction *> &regionActions() const { return m_regions; }
    /// Those with a button and a key, the one for regexes among them.
    QList<QAction *> keyedActions() const;

    /// Points at the fault in either field, if there is one.
    void markFaults(const std::optional<Error> &ofSearch, const std::optional<Error> &ofTemplate);

signals:
    /// The user has triggered one of the actions, and the model is about to change.
    void optionChosen();
    void refused(const QString &reason);

private:
    void follow();

    FindModel &m_model;
    PatternField *m_pattern;
    PatternField *m_replacement;
    QAction *m_regex;
    std::map<SearchOption, QAction *> m_options;
    QList<QAction *> m_regions;
};

} // namespace bodkin
