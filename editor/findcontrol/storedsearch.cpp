#include "findcontrol/storedsearch.h"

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

StoredSearch StoredSearch::read(const QVariantMap &stored)
{
    StoredSearch search{.matcher = stored["matcher"].toString(),
                        .options = readOptions(stored),
                        .pattern = stored["pattern"].toString(),
                        .replacement = stored["replacement"].toString()};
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
    return stored;
}

} // namespace bodkin
