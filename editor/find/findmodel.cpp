#include "find/findmodel.h"

#include "text/utf8.h"

#include <QSettings>

#include <array>

namespace bodkin {
namespace {

using Flag = FindModel::Flag;

constexpr qsizetype historyLength = 50;
constexpr qsizetype longestRemembered = 64 * KiB;

constexpr std::array<std::pair<Flag, const char *>, 6> flagKeys{{
    {Flag::MatchCase, "find/matchCase"},
    {Flag::WholeWord, "find/wholeWord"},
    {Flag::Overlapping, "find/overlapping"},
    {Flag::IgnoreAccents, "find/ignoreAccents"},
    {Flag::IgnoreSpace, "find/ignoreSpace"},
    {Flag::PreserveCase, "find/preserveCase"},
}};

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
    if (MatcherPtr chosen = m_registry.find(m_matcherId))
        return chosen;
    const auto fallback = m_registry.choose();
    return fallback ? *fallback : nullptr;
}

bool FindModel::setMatcher(const QString &id, Keep keep)
{
    if (!m_registry.find(id))
        return false;
    if (!isRegex())
        m_idBeforeRegex = m_matcherId;
    m_matcherId = id;
    if (keep == Keep::Always)
        m_lastingId = id;
    m_passingParameters.reset();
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
    if (on == isRegex() || (!on && setMatcher(m_idBeforeRegex)))
        return;
    if (const MatcherPtr wanted =
            m_registry.preferred(on ? Matcher::Kind::Regex : Matcher::Kind::Literal))
        setMatcher(wanted->id());
}

/// What was stored may not suit a newer version of the plugin.
Parameters FindModel::parametersOf(const Matcher &matcher) const
{
    const auto stored = m_parameters.find(matcher.id());
    Parameters chosen = stored != m_parameters.end() ? stored->second : Parameters();
    if (m_passingParameters && matcher.id() == m_matcherId)
        chosen = *m_passingParameters;
    Parameters values;
    for (const bodkin_parameter &parameter : matcher.parameters()) {
        const QString name = QString::fromUtf8(parameter.name);
        values[name] = chosen.contains(name)
                           ? std::clamp(chosen[name], parameter.minimum, parameter.maximum)
                           : parameter.default_value;
    }
    return values;
}

void FindModel::setParameters(const Parameters &values, Keep keep)
{
    const MatcherPtr current = matcher();
    if (!current)
        return;
    if (keep == Keep::ForNow || m_passingParameters)
        m_passingParameters = values;
    else
        m_parameters[current->id()] = values;
    emit changed();
}

void FindModel::setPattern(const QString &pattern)
{
    if (std::exchange(m_pattern, pattern) != pattern)
        emit changed();
}

void FindModel::setReplacementText(const QString &text)
{
    if (std::exchange(m_replacement, text) != text)
        emit changed();
}

void FindModel::set(Flag flag, bool on)
{
    if (on ? m_flags.insert(flag).second : m_flags.erase(flag) > 0)
        emit changed();
}

QString FindModel::whyNot(Flag flag) const
{
    using Option = Searcher::Option;
    constexpr std::array options{Option::IgnoreCase, Option::WholeWord, Option::Overlapping,
                                 Option::IgnoreAccents, Option::IgnoreSpace};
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
            applies(Flag::IgnoreSpace)};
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

void FindModel::load(QSettings &settings)
{
    m_matcherId = m_lastingId = settings.value("find/matcher").toString();
    m_idBeforeRegex = settings.value("find/matcherBeforeRegex").toString();
    m_patternHistory = settings.value("find/patterns").toStringList();
    m_replacementHistory = settings.value("find/replacements").toStringList();
    for (const auto &[flag, key] : flagKeys)
        set(flag, settings.value(key, isSet(flag)).toBool());
    settings.beginGroup("parameters");
    for (const QString &key : settings.allKeys())
        m_parameters[key.section(u'/', 0, 0)][key.section(u'/', 1)] =
            settings.value(key).toLongLong();
    settings.endGroup();
    emit changed();
}

void FindModel::save(QVariantMap &settings) const
{
    settings.insert("find/matcher", m_lastingId);
    settings.insert("find/matcherBeforeRegex", m_idBeforeRegex);
    settings.insert("find/patterns", m_patternHistory);
    settings.insert("find/replacements", m_replacementHistory);
    for (const auto &[flag, key] : flagKeys)
        settings.insert(key, isSet(flag));
    for (const auto &[id, values] : m_parameters) {
        for (const auto &[name, value] : values)
            settings.insert("parameters/" + id + u'/' + name, qlonglong{value});
    }
}

} // namespace bodkin
