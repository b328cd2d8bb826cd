#include "findcontrol/savedsearches.h"

#include <QJsonDocument>

namespace bodkin {
namespace {

constexpr const char *key = "find/saved";

} // namespace

void SavedSearches::add(const QString &name, const FindModel &model)
{
    QVariantMap parameters;
    for (const auto &[parameter, value] : model.parameters())
        parameters.insert(parameter, qlonglong{value});
    QVariantMap search{{"pattern", model.pattern()},
                       {"replacement", model.replacementText()},
                       {"matcher", model.matcher() ? model.matcher()->id() : QString()},
                       {"parameters", parameters}};
    for (const auto &[flag, word] : FindModel::flagNames)
        search.insert(word, model.isSet(flag));
    m_searches.insert(name, search);
}

Status SavedSearches::recall(const QString &name, FindModel &model) const
{
    const QVariantMap search = m_searches.value(name).toMap();
    if (const QString id = search["matcher"].toString(); !model.setMatcher(id))
        return Error::failed(
            tr("“%1” needs the matcher “%2”, which is not installed.").arg(name, id));
    Parameters parameters;
    const QVariantMap stored = search["parameters"].toMap();
    for (const auto &[parameter, value] : stored.asKeyValueRange())
        parameters[parameter] = value.toLongLong();
    model.setParameters(parameters);
    for (const auto &[flag, word] : FindModel::flagNames)
        model.set(flag, search[word].toBool());
    model.setReplacementText(search["replacement"].toString());
    model.setPattern(search["pattern"].toString());
    return {};
}

void SavedSearches::load(const QVariantMap &settings)
{
    m_searches =
        QJsonDocument::fromJson(settings.value(key).toString().toUtf8()).toVariant().toMap();
}

void SavedSearches::save(QVariantMap &settings) const
{
    settings.insert(
        key,
        QString::fromUtf8(QJsonDocument::fromVariant(m_searches).toJson(QJsonDocument::Compact)));
}

} // namespace bodkin
