#include "language/corrections.h"

#include <QFile>

#include <ranges>

namespace bodkin::language {
namespace {

std::optional<Result<Element>> resource(const std::string &name)
{
    QFile file(QStringLiteral(":/corrections/%1.xml").arg(QString::fromStdString(name)));
    if (!file.open(QIODevice::ReadOnly))
        return std::nullopt;
    return Element::parse(file.readAll());
}

auto entriesCalled(std::string_view name)
{
    static const Element names = *resource("names").value_or(Element());
    return names.children |
           std::views::filter([name](const Element &entry) { return entry.name == name; });
}

QStringList wordsOf(const std::string &list)
{
    return QString::fromStdString(list).split(u' ', Qt::SkipEmptyParts);
}

/// Turns the short forms of a context into the elements that they stand for.
void spellOut(Element &context)
{
    Element include{.name = "include", .children = std::move(context.children)};
    context.children.clear();
    std::ranges::for_each(include.children, spellOut);
    for (auto &[key, value] : context.attributes) {
        if (key == "start" || key == "end" || key == "match") {
            context.children.push_back({.name = key, .text = value, .line = context.line});
        } else if (key == "style") {
            key = "style-ref";
            value.insert(0, "def:");
        } else if (key == "include" || key == "colours") {
            for (const QString &name : wordsOf(value))
                include.children.push_back(
                    {.name = "context",
                     .attributes = {{"ref", name.toStdString()},
                                    {"colours-only", key == "colours" ? "true" : "false"}},
                     .line = context.line});
        }
    }
    context.children.push_back(std::move(include));
}

} // namespace

std::optional<Result<Element>> correctionsFor(const std::string &id)
{
    auto root = resource(id);
    if (root && *root) {
        for (Element &child : (*root)->children) {
            if (child.name == "context")
                spellOut(child);
        }
    }
    return root;
}

std::map<QString, Additions> additions()
{
    std::map<QString, Additions> all;
    for (const Element &language : entriesCalled("language")) {
        all[QString::fromStdString(language.attribute("id"))] = {
            .globs = wordsOf(language.attribute("globs")),
            .aliases = wordsOf(language.attribute("aliases")),
            .commentMarks = wordsOf(language.attribute("comments")),
            .hasNoComments = language.flag("no-comments")};
    }
    return all;
}

std::vector<Rival> rivals()
{
    std::vector<Rival> all;
    for (const Element &rival : entriesCalled("rival"))
        all.push_back({rival.attribute("ending"),
                       QRegularExpression(QString::fromStdString(rival.attribute("head")),
                                          QRegularExpression::MultilineOption),
                       rival.attribute("id")});
    return all;
}

} // namespace bodkin::language
