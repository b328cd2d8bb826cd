#include "findcontrol/findmodel.h"

#include "findcontrol/searchsurface.h"
#include "text/linebreaks.h"
#include "text/utf8.h"
#include "text/vectorloops.h"

#include <QRegularExpression>

#include <array>

namespace bodkin {
namespace {

constexpr Offset longestSeed = 4 * KiB;
constexpr qsizetype historyLength = 50;
constexpr qsizetype longestRemembered = 64 * KiB;

void addTo(QStringList &history, const QString &entry)
{
    if (entry.isEmpty() || entry.size() > longestRemembered)
        return;
    history.removeAll(entry);
    history.prepend(entry);
    history = history.mid(0, historyLength);
}

} // namespace

FindModel::FindModel(MatcherRegistry &registry) : m_registry(registry) {}

void FindModel::rescan()
{
    m_registry.rescan();
    emit matchersChanged();
    emit changed();
}

MatcherPtr FindModel::matcher() const
{
    if (MatcherPtr chosen = m_registry.find(m_choices.matcherId))
        return chosen;
    const auto fallback = m_registry.choose();
    return fallback ? *fallback : nullptr;
}

bool FindModel::setMatcher(const QString &id)
{
    if (!m_registry.find(id))
        return false;
    if (!isRegex())
        m_choices.idBeforeRegex = m_choices.matcherId;
    if (std::exchange(m_choices.matcherId, id) != id)
        m_row.reset();
    emit changed();
    return true;
}

bool FindModel::isRegex() const
{
    const MatcherPtr current = matcher();
    return current && current->kind() == Matcher::Kind::Regex;
}

void FindModel::setRegex(bool on)
{
    if (on == isRegex() || (!on && setMatcher(m_choices.idBeforeRegex)))
        return;
    if (const MatcherPtr wanted =
            m_registry.preferred(on ? Matcher::Kind::Regex : Matcher::Kind::Literal))
        setMatcher(wanted->id());
}

/// What was stored may not suit a newer version of the plugin.
Parameters FindModel::parametersOf(const Matcher &matcher) const
{
    const auto stored = m_choices.parameters.find(matcher.id());
    Parameters chosen = stored != m_choices.parameters.end() ? stored->second : Parameters();
    Parameters values;
    for (const bodkin_parameter &parameter : matcher.parameters()) {
        const QString name = QString::fromUtf8(parameter.name);
        values[name] = chosen.contains(name)
                           ? std::clamp(chosen[name], parameter.minimum, parameter.maximum)
                           : parameter.default_value;
    }
    return values;
}

void FindModel::setParameters(const Parameters &values)
{
    const MatcherPtr current = matcher();
    if (!current)
        return;
    m_choices.parameters[current->id()] = values;
    emit changed();
}

void FindModel::beginTrial(const QString &matcher, const Parameters &values, const QString &pattern)
{
    if (!m_beforeTrial)
        m_beforeTrial = {m_choices, m_pattern};
    m_choices = {matcher, {}, {{matcher, values}}};
    m_pattern = pattern;
    m_row.reset();
    emit changed();
}

void FindModel::endTrial()
{
    if (const auto before = std::exchange(m_beforeTrial, {})) {
        std::tie(m_choices, m_pattern) = *before;
        m_row.reset();
        emit changed();
    }
}

void FindModel::setPattern(const QString &pattern)
{
    if (std::exchange(m_pattern, pattern) != pattern) {
        m_row.reset();
        emit changed();
    }
}

/// What the search or undo selected is no seed: that would turn a regex into one of its matches.
/// Nor is a scope.
std::optional<QString> FindModel::seedFrom(const SearchSurface &surface) const
{
    const Range selected = surface.selection();
    if (surface.selectionOwner() != SearchSurface::Owner::User || surface.scope() ||
        selected.isEmpty() || selected.size() > longestSeed)
        return std::nullopt;
    Progress progress;
    const std::string bytes =
        convertLineBreaks(surface.text().slice(selected), "\n", progress)->text.toString();
    if (!isValidUtf8(bytes))
        return std::nullopt;
    QString seed = utf8::toQString(bytes);
    if (isRegex())
        seed.replace(QRegularExpression(R"(([\\^$.|?*+()[\]{}]))"), R"(\\1)").replace(u'\n', "\\n");
    else if (const MatcherPtr current = matcher();
             current && current->kind() == Matcher::Kind::Code)
        seed.replace("${", "$${");
    return seed;
}

void FindModel::setReplacementText(const QString &text)
{
    if (std::exchange(m_replacement, text) != text)
        emit changed();
}

void FindModel::set(SearchOption option, bool on)
{
    if (on ? m_choices.options.insert(option).second : m_choices.options.erase(option) > 0)
        emit changed();
}

QString FindModel::whyNot(SearchOption option) const
{
    const MatcherPtr current = matcher();
    return current ? infoOf(option).whyNot(*current) : QString();
}

bool FindModel::isInEffect(SearchOption option) const
{
    return whyNot(option).isEmpty() ? isSet(option) : infoOf(option).isInverse;
}

void FindModel::setWithin(RegionSet regions)
{
    if (std::exchange(m_choices.within, regions) != regions)
        emit changed();
}

StoredSearch FindModel::search() const
{
    return {.matcher = matcher() ? matcher()->id() : QString(),
            .parameters = parameters(),
            .options = m_choices.options,
            .pattern = m_pattern,
            .replacement = m_replacement,
            .within = m_choices.within};
}

bool FindModel::setSearch(const StoredSearch &search)
{
    {
        const QSignalBlocker atOnce(this);
        if (!setMatcher(search.matcher))
            return false;
        setParameters(search.parameters);
    }
    m_choices.options = search.options;
    m_choices.within = search.within;
    m_row.reset();
    m_pattern = search.pattern;
    m_replacement = search.replacement;
    emit changed();
    return true;
}

void FindModel::setTallyRow(const std::optional<TallyRow> &row)
{
    if (std::exchange(m_row, row) != row)
        emit changed();
}

Query FindModel::query() const
{
    Query narrowed = wholeQuery();
    narrowed.row = m_row;
    return narrowed;
}

Query FindModel::wholeQuery() const
{
    Query query{
        .matcher = matcher(), .pattern = utf8::fromQString(m_pattern), .parameters = parameters()};
    for (const OptionInfo &info : searchOptions())
        info.setIn(query, isInEffect(info.option));
    query.within = m_choices.within;
    return query;
}

Replacement FindModel::replacement() const
{
    return {utf8::fromQString(m_replacement), isSet(SearchOption::PreserveCase)};
}

void FindModel::remember(bool replacementToo)
{
    addTo(m_patternHistory, m_pattern);
    if (replacementToo)
        addTo(m_replacementHistory, m_replacement);
}

void FindModel::loadHistory(const QVariantMap &settings, const QString &prefix)
{
    m_patternHistory = settings.value(prefix + "patterns").toStringList();
    m_replacementHistory = settings.value(prefix + "replacements").toStringList();
}

void FindModel::saveHistory(QVariantMap &settings, const QString &prefix) const
{
    settings.insert(prefix + "patterns", m_patternHistory);
    settings.insert(prefix + "replacements", m_replacementHistory);
}

void FindModel::load(const QVariantMap &settings)
{
    m_choices.matcherId = settings.value("find/matcher").toString();
    m_choices.idBeforeRegex = settings.value("find/matcherBeforeRegex").toString();
    loadHistory(settings, "find/");
    m_choices.options = readOptions(settings, "find/");
    m_choices.within = readRegions(settings, "find/");
    m_choices.parameters.clear();
    for (const auto &[key, value] : settings.asKeyValueRange()) {
        if (key.startsWith("parameters/"))
            m_choices.parameters[key.section(u'/', 1, 1)][key.section(u'/', 2)] =
                value.toLongLong();
    }
    emit changed();
}

void FindModel::save(QVariantMap &settings) const
{
    const Choices &lasting = m_beforeTrial ? m_beforeTrial->first : m_choices;
    settings.insert("find/matcher", lasting.matcherId);
    settings.insert("find/matcherBeforeRegex", lasting.idBeforeRegex);
    saveHistory(settings, "find/");
    writeOptions(lasting.options, settings, "find/");
    writeRegions(lasting.within, settings, "find/");
    for (const auto &[id, values] : lasting.parameters) {
        for (const auto &[name, value] : values)
            settings.insert("parameters/" + id + u'/' + name, qlonglong{value});
    }
}

} // namespace bodkin
