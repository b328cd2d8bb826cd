#pragma once

#include "scan/options.h"

#include <QVariantMap>

#include <set>

namespace bodkin {

/// The options that are on.
using OptionSet = std::set<SearchOption>;

OptionSet usualOptions();
/// Each option is stored under its key, after `prefix`. One that is missing is as usual.
OptionSet readOptions(const QVariantMap &stored, const QString &prefix = {});
void writeOptions(const OptionSet &options, QVariantMap &stored, const QString &prefix = {});

/// One that is missing is all of them.
RegionSet readRegions(const QVariantMap &stored, const QString &prefix = {});
void writeRegions(RegionSet regions, QVariantMap &stored, const QString &prefix = {});

/// A search as the user has set it up: what is saved under a name, and what one panel hands to
/// another.
struct StoredSearch {
    QString matcher;
    Parameters parameters;
    OptionSet options = usualOptions();
    QString pattern;
    QString replacement;
    RegionSet within;

    static StoredSearch read(const QVariantMap &stored);
    QVariantMap written() const;
};

} // namespace bodkin
