#include "findcontrol/findmodel.h"

#include "findcontrol/searchsurface.h"
#include "text/linebreaks.h"
#include "text/utf8.h"
#include "text/vectorloops.h"

#include <QRegularExpression>

#include <array>

namespace bodkin {
namespace {

using Flag = FindModel::Flag;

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
    m_choices.matcherId = id;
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
    emit changed();
}

void FindModel::endTrial()
{
    if (const auto before = std::exchange(m_beforeTrial, {})) {
        std::tie(m_choices, m_pattern) = *before;
        emit changed();
    }
}

void FindModel::setPattern(const QString &pattern)
{
    if (std::exchange(m_pattern, pattern) != pattern)
        emit changed();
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
    return seed;
}

void FindModel::setReplacementText(const QString &text)
{
    if (std::exchange(m_replacement, text) != text)
        emit changed();
}

void FindModel::set(Flag flag, bool on)
{
    if (on ? m_choices.flags.insert(flag).second : m_choices.flags.erase(flag) > 0)
        emit changed();
}

QString FindModel::whyNot(Flag flag) const
{
    using Option = Searcher::Option;
    constexpr std::array options{Option::IgnoreCase,  Option::WholeWord,
                                 Option::Overlapping, Option::IgnoreAccents,
                                 Option::IgnoreSpace, Option::IgnoreTypography};
    const MatcherPtr current = matcher();
    return current && flag != Flag::PreserveCase
               ? Searcher::whyNot(*current, options.at(static_cast<std::size_t>(flag)))
               : QString();
}

Query FindModel::query() const
{
    const auto applies = [this](Flag flag) { return isSet(flag) && whyNot(flag).isEmpty(); };
    return {matcher(),
            utf8::fromQString(m_pattern),
            parameters(),
            !isSet(Flag::MatchCase) && whyNot(Flag::MatchCase).isEmpty(),
            applies(Flag::WholeWord),
            applies(Flag::Overlapping),
            applies(Flag::IgnoreAccents),
            applies(Flag::IgnoreSpace),
            applies(Flag::IgnoreTypography)};
}

Replacement FindModel::replacement() const
{
    return {utf8::fromQString(m_replacement), isSet(Flag::PreserveCase)};
}

void FindModel::remember(bool replacementToo)
{
    addTo(m_patternHistory, m_pattern);
    if (replacementToo)
        addTo(m_replacementHistory, m_replacement);
}

void FindModel::load(const QVariantMap &settings)
{
    m_choices.matcherId = settings.value("find/matcher").toString();
    m_choices.idBeforeRegex = settings.value("find/matcherBeforeRegex").toString();
    m_patternHistory = settings.value("find/patterns").toStringList();
    m_replacementHistory = settings.value("find/replacements").toStringList();
    for (const auto &[flag, word] : flagNames)
        set(flag, settings.value(QString("find/") + word, isSet(flag)).toBool());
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
    settings.insert("find/patterns", m_patternHistory);
    settings.insert("find/replacements", m_replacementHistory);
    for (const auto &[flag, word] : flagNames)
        settings.insert(QString("find/") + word, lasting.flags.contains(flag));
    for (const auto &[id, values] : lasting.parameters) {
        for (const auto &[name, value] : values)
            settings.insert("parameters/" + id + u'/' + name, qlonglong{value});
    }
}

} // namespace bodkin
