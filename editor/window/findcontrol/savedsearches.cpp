#include "findcontrol/savedsearches.h"

#include <QJsonDocument>

namespace bodkin {
namespace {

constexpr const char *key = "find/saved";

} // namespace

void SavedSearches::add(const QString &name, const FindModel &model)
{
    m_searches.insert(name, model.search().written());
}

Status SavedSearches::recall(const QString &name, FindModel &model) const
{
    const StoredSearch search = StoredSearch::read(m_searches.value(name).toMap());
    if (model.setSearch(search))
        return {};
    return Error::failed(
        tr("“%1” needs the matcher “%2”, which is not installed.").arg(name, search.matcher));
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
