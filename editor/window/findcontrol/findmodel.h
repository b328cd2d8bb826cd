#pragma once

#include "findcontrol/storedsearch.h"
#include "host/matcherregistry.h"
#include "replace/replacer.h"

#include <QObject>
#include <QVariantMap>

namespace bodkin {

class SearchSurface;

/// What the user has typed and chosen in the find bar, and what of it is remembered.
class FindModel : public QObject {
    Q_OBJECT

public:
    /// The registry must outlive the model.
    explicit FindModel(MatcherRegistry &registry);

    const MatcherRegistry &registry() const { return m_registry; }
    void rescan();

    /// Null only if no matcher is installed.
    MatcherPtr matcher() const;
    bool setMatcher(const QString &id);
    bool isRegex() const;
    /// Switches to the preferred regex matcher, or back to the one before.
    void setRegex(bool on);
    /// Of the current matcher, with every parameter present.
    Parameters parameters() const { return matcher() ? parametersOf(*matcher()) : Parameters(); }
    Parameters parametersOf(const Matcher &matcher) const;
    void setParameters(const Parameters &values);

    /// Sets a plain search aside from the user's own choices. Whatever is chosen from now on is not
    /// saved, and goes when the trial ends.
    void beginTrial(const QString &matcher, const Parameters &values, const QString &pattern);
    void endTrial();

    const QString &pattern() const { return m_pattern; }
    void setPattern(const QString &pattern);
    /// The pattern that finds what the user has selected, if that is meant as one.
    std::optional<QString> seedFrom(const SearchSurface &surface) const;
    const QString &replacementText() const { return m_replacement; }
    void setReplacementText(const QString &text);

    bool isSet(SearchOption option) const { return m_choices.options.contains(option); }
    void set(SearchOption option, bool on);
    /// Why the current matcher leaves no choice about an option; empty if it does.
    QString whyNot(SearchOption option) const;
    /// As it is set, if there is a choice.
    bool isInEffect(SearchOption option) const;

    RegionSet within() const { return m_choices.within; }
    void setWithin(RegionSet regions);

    StoredSearch search() const;
    /// Changes nothing if its matcher is missing, since another would find something else.
    bool setSearch(const StoredSearch &search);

    /// It narrows the query until it is dropped, or the pattern or the matcher changes.
    const std::optional<TallyRow> &tallyRow() const { return m_row; }
    void setTallyRow(const std::optional<TallyRow> &row);

    /// Without the options that do not go with the matcher.
    Query query() const;
    /// The same for all the rows of a tally.
    Query wholeQuery() const;
    Replacement replacement() const;

    /// Newest first.
    const QStringList &patternHistory() const { return m_patternHistory; }
    const QStringList &replacementHistory() const { return m_replacementHistory; }
    void remember(bool replacementToo);

    void loadHistory(const QVariantMap &settings, const QString &prefix);
    void saveHistory(QVariantMap &settings, const QString &prefix) const;
    void load(const QVariantMap &settings);
    void save(QVariantMap &settings) const;

signals:
    void changed();
    void matchersChanged();

private:
    struct Choices {
        QString matcherId; ///< Kept even while that matcher is missing.
        QString idBeforeRegex;
        std::map<QString, Parameters> parameters;
        OptionSet options = usualOptions();
        RegionSet within;
    };

    MatcherRegistry &m_registry;
    Choices m_choices;
    QString m_pattern;
    QString m_replacement;
    std::optional<TallyRow> m_row;
    std::optional<std::pair<Choices, QString>> m_beforeTrial; ///< With the pattern.
    QStringList m_patternHistory;
    QStringList m_replacementHistory;
};

} // namespace bodkin
