#include "findcontrol/storedsearch.h"

#include "scan/regionfilter.h"

namespace bodkin {

OptionSet usualOptions()
{
    return readOptions({});
}

OptionSet readOptions(const QVariantMap &stored, const QString &prefix)
{
    OptionSet options;
    for (const OptionInfo &info : searchOptions()) {
        if (stored.value(prefix + info.key, info.isUsual).toBool())
            options.insert(info.option);
    }
    return options;
}

void writeOptions(const OptionSet &options, QVariantMap &stored, const QString &prefix)
{
    for (const OptionInfo &info : searchOptions())
        stored.insert(prefix + info.key, options.contains(info.option));
}

RegionSet readRegions(const QVariantMap &stored, const QString &prefix)
{
    return regionsWithKeys(stored.value(prefix + "in").toString()).value_or(RegionSet());
}

void writeRegions(RegionSet regions, QVariantMap &stored, const QString &prefix)
{
    stored.insert(prefix + "in", keysOf(regions));
}

StoredSearch StoredSearch::read(const QVariantMap &stored)
{
    StoredSearch search{.matcher = stored["matcher"].toString(),
                        .options = readOptions(stored),
                        .pattern = stored["pattern"].toString(),
                        .replacement = stored["replacement"].toString()};
    search.within = readRegions(stored);
    const QVariantMap values = stored["parameters"].toMap();
    for (const auto &[name, value] : values.asKeyValueRange())
        search.parameters[name] = value.toLongLong();
    return search;
}

QVariantMap StoredSearch::written() const
{
    QVariantMap values;
    for (const auto &[name, value] : parameters)
        values.insert(name, qlonglong{value});
    QVariantMap stored{{"pattern", pattern},
                       {"replacement", replacement},
                       {"matcher", matcher},
                       {"parameters", values}};
    writeOptions(options, stored);
    writeRegions(within, stored);
    return stored;
}

} // namespace bodkin
