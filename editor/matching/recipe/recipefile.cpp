#include "recipe/recipefile.h"

#include "recipe/smallfile.h"
#include "recipe/strictjson.h"
#include "scan/options.h"
#include "scan/regionfilter.h"
#include "text/utf8.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace bodkin {
namespace {

constexpr int version = 1;

using Step = Recipe::Step;

/// Those that `replace` has.
std::vector<OptionInfo> stepOptions()
{
    std::vector<OptionInfo> options;
    std::ranges::copy_if(searchOptions(), std::back_inserter(options), [](const OptionInfo &info) {
        return info.command == nullptr || std::string_view(info.command) == "replace";
    });
    return options;
}

/// Whether the command line would need its flag.
bool isGiven(const OptionInfo &info, const Step &step)
{
    return info.field != nullptr ? info.isOnIn(step.query) != info.isOnIn(Query())
                                 : step.replacement.preserveCase;
}

/// Takes the keys of an object one by one, and keeps the first thing that is wrong.
class Keys {
public:
    explicit Keys(QJsonObject object) : m_rest(std::move(object)) {}

    QJsonValue take(const QString &key, QJsonValue::Type type, const QString &what)
    {
        m_known << key;
        const QJsonValue value = m_rest.take(key);
        if (!value.isUndefined() && value.type() != type)
            refuse(Recipe::tr("“%1” must be %2.").arg(key, what));
        return value;
    }
    QJsonValue text(const QString &key)
    {
        return take(key, QJsonValue::String, Recipe::tr("a text in quotes"));
    }
    QJsonValue flag(const QString &key)
    {
        return take(key, QJsonValue::Bool, Recipe::tr("true or false"));
    }

    std::string neededText(const QString &key)
    {
        if (!m_rest.contains(key))
            refuse(Recipe::tr("“%1” is missing.").arg(key));
        return utf8::fromQString(text(key).toString());
    }

    void refuse(const QString &why) { m_fault = m_fault.isEmpty() ? why : m_fault; }

    /// An unknown key comes first, as it may be a missing one that is misspelt.
    Status finish() const
    {
        if (!m_rest.isEmpty())
            return Error::failed(Recipe::tr("The key “%1” is unknown. There are: %2.")
                                     .arg(m_rest.keys().front().left(80), m_known.join(u", ")));
        return m_fault.isEmpty() ? Status() : Error::failed(m_fault);
    }

private:
    QJsonObject m_rest;
    QStringList m_known;
    QString m_fault;
};

const char *keyOfLineRule(bool mustMatch)
{
    return mustMatch ? "on-lines" : "not-on-lines";
}

bool isWhole(const QJsonValue &value)
{
    return value.toInteger(0) == value.toInteger(1);
}

Result<Step> stepFrom(const QJsonValue &value, const MatcherRegistry &registry)
{
    if (!value.isObject())
        return Error::failed(
            Recipe::tr("It must be an object, with a “pattern” and a “replacement”."));
    Keys keys(value.toObject());
    Step step;
    step.query.pattern = keys.neededText("pattern");
    step.replacement.text = keys.neededText("replacement");
    if (step.query.pattern.empty())
        keys.refuse(Recipe::tr("The pattern is empty."));
    const QString id = keys.text("matcher").toString();
    step.isEnabled = keys.flag("enabled").toBool(true);
    for (const OptionInfo &info : stepOptions()) {
        if (!keys.flag(info.flag).toBool())
            continue;
        info.setIn(step.query, !info.isOnIn(step.query));
        step.replacement.preserveCase |= info.option == SearchOption::PreserveCase;
    }
    const QJsonObject parameters =
        keys.take("set", QJsonValue::Object, Recipe::tr("an object")).toObject();
    for (const QString &name : parameters.keys()) {
        if (!isWhole(parameters[name]))
            keys.refuse(Recipe::tr("“%1” must be a whole number.").arg(name));
        step.query.parameters[name] = parameters[name].toInteger();
    }
    for (const bool mustMatch : {true, false}) {
        if (const QJsonValue regex = keys.text(keyOfLineRule(mustMatch)); regex.isString())
            step.query.lineRules.push_back({registry.preferred(Matcher::Kind::Regex),
                                            utf8::fromQString(regex.toString()), mustMatch});
    }
    const QJsonValue most = keys.take("max-count", QJsonValue::Double, Recipe::tr("a number"));
    if (most.isDouble() && most.toInteger(-1) < 0)
        keys.refuse(Recipe::tr("“max-count” must be a whole number from 0 up."));
    step.query.maxCount = most.toInteger(step.query.maxCount);
    if (const QJsonValue kinds = keys.text("in"); kinds.isString()) {
        const auto within = regionsWithKeys(kinds.toString());
        if (!within)
            keys.refuse(Recipe::tr("“in” takes code, comments or strings, joined by commas."));
        step.query.within = within.value_or(RegionSet());
    }
    step.query.language = keys.text("language").toString();
    if (const Status status = keys.finish(); !status)
        return status.error();
    const auto matcher = registry.choose(id);
    if (!matcher)
        return matcher.error();
    if (id.isEmpty() && (*matcher)->kind() != Matcher::Kind::Literal)
        return Error::failed(Recipe::tr("No literal matcher is installed."));
    step.query.matcher = *matcher;
    return step;
}

QJsonObject objectFor(const Step &step)
{
    QJsonObject object{{"pattern", utf8::toQString(step.query.pattern)},
                       {"replacement", utf8::toQString(step.replacement.text)}};
    // All literal matchers find the same, and another machine may not have this one.
    if (step.query.matcher->kind() != Matcher::Kind::Literal) {
        object["matcher"] = step.query.matcher->id();
        QJsonObject parameters;
        for (const auto &[name, value] : step.query.parameters)
            parameters[name] = qint64{value};
        if (!parameters.isEmpty())
            object["set"] = parameters;
    }
    if (!step.query.within.isAll())
        object["in"] = keysOf(step.query.within);
    if (!step.query.language.isEmpty())
        object["language"] = step.query.language;
    for (const LineRule &rule : step.query.lineRules)
        object[keyOfLineRule(rule.mustMatch)] = utf8::toQString(rule.pattern);
    if (step.query.hasMaxCount())
        object["max-count"] = qint64{step.query.maxCount};
    if (!step.isEnabled)
        object["enabled"] = false;
    for (const OptionInfo &info : stepOptions()) {
        if (isGiven(info, step))
            object[info.flag] = true;
    }
    return object;
}

} // namespace

Result<Recipe> parseRecipe(std::string_view json, const MatcherRegistry &registry)
{
    const auto parsed = StrictJson::parse(json);
    if (!parsed)
        return parsed.error();
    Keys keys(parsed->document.object());
    const QJsonValue given = keys.take("version", QJsonValue::Double, Recipe::tr("a number"));
    if (given.toDouble() > version)
        return Error::failed(Recipe::tr("It has version %1, and this Bodkin reads only version %2.")
                                 .arg(given.toDouble())
                                 .arg(version));
    const QJsonValue steps = keys.take("steps", QJsonValue::Array, Recipe::tr("a list"));
    if (given.toInteger() != version || steps.isUndefined())
        keys.refuse(Recipe::tr("A recipe has the form {\"version\": 1, \"steps\": […]}."));
    if (const Status status = keys.finish(); !status)
        return status.error();
    Recipe recipe{.warnings = parsed->warnings};
    for (const QJsonValue value : steps.toArray()) {
        auto step = stepFrom(value, registry);
        if (!step)
            return Pass{.step = static_cast<int>(recipe.steps.size()) + 1}.blame(step.error());
        recipe.steps.push_back(std::move(*step));
    }
    return recipe;
}

Result<Recipe> readRecipe(const std::string &path, const MatcherRegistry &registry)
{
    const auto file = SmallFile::read(path);
    if (file && !file->doubt.isEmpty())
        return Error::failed(Recipe::tr("Its encoding is in doubt; save it as UTF-8."));
    return file ? parseRecipe(file->text, registry) : file.error();
}

Result<QByteArray> recipeAsJson(const Recipe &recipe)
{
    QJsonArray steps;
    for (const Step &step : recipe.steps) {
        if (step.replacement.byTerm && step.replacement.byTerm->all.lf > 0)
            return Pass{.step = static_cast<int>(steps.size()) + 1}.blame(
                Error::failed(Recipe::tr("A recipe cannot store pairs that put line breaks.")));
        steps.append(objectFor(step));
    }
    return QJsonDocument(QJsonObject{{"version", version}, {"steps", steps}}).toJson();
}

} // namespace bodkin
