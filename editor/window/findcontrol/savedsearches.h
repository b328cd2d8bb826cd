#pragma once

#include "findcontrol/findmodel.h"

namespace bodkin {

/// Searches that the user has named, each with its matcher, options and replacement.
class SavedSearches {
    Q_DECLARE_TR_FUNCTIONS(SavedSearches)

public:
    QStringList names() const { return m_searches.keys(); }
    /// Takes the place of any that has this name.
    void add(const QString &name, const FindModel &model);
    void remove(const QString &name) { m_searches.remove(name); }
    /// Changes nothing if its matcher is missing, since another would find something else.
    Status recall(const QString &name, FindModel &model) const;

    void load(const QVariantMap &settings);
    void save(QVariantMap &settings) const;

private:
    QVariantMap m_searches;
};

} // namespace bodkin
