#include "cli/commands.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace bodkin::cli {
namespace {

QJsonObject toJson(const Matcher &matcher)
{
    QJsonArray parameters;
    for (const bodkin_parameter &p : matcher.parameters()) {
        parameters.append(QJsonObject{{"name", p.name},
                                      {"description", p.description},
                                      {"minimum", qint64{p.minimum}},
                                      {"maximum", qint64{p.maximum}},
                                      {"default", qint64{p.default_value}}});
    }
    return {{"id", matcher.id()},
            {"name", matcher.name()},
            {"kind", matcher.kindName()},
            {"description", matcher.description()},
            {"preprocessing", matcher.preprocessing()},
            {"matching", matcher.matching()},
            {"parameters", parameters},
            {"traces", matcher.trace() != nullptr},
            {"path", matcher.path()}};
}

} // namespace

ExitStatus runMatchers(const Arguments &arguments, Output &output)
{
    const auto registry = arguments.registry();
    if (!registry)
        return fail(registry.error());
    for (const auto &rejected : registry->rejected())
        tell(Text::tr("skipped %1: %2").arg(rejected.path, rejected.reason));
    if (const auto any = registry->choose(); !any)
        tell(any.error().message);

    if (arguments.has("json")) {
        QJsonArray list;
        for (const MatcherPtr &matcher : registry->matchers())
            list.append(toJson(*matcher));
        output << QJsonDocument(list).toJson().toStdString();
        return Success;
    }
    for (const MatcherPtr &matcher : registry->matchers()) {
        output.line(matcher->id().leftJustified(13) + u' ' + matcher->kindName().leftJustified(12) +
                    matcher->description());
        for (const bodkin_parameter &p : matcher->parameters())
            output.line(QString(26, u' ') +
                        QString("--set %1=%2  %3")
                            .arg(p.name, QString::number(p.default_value), p.description));
    }
    return Success;
}

} // namespace bodkin::cli
