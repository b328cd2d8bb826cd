#include "hints/codehints.h"

#include "base/codepattern.h"
#include "text/utf8.h"

#include <QRegularExpression>

namespace bodkin {
namespace {

using Part = syntax::CodePattern::Part;

struct Habits {
    Q_DECLARE_TR_FUNCTIONS(Habit)
};

Range rangeOf(const Part &part)
{
    return {static_cast<Offset>(part.begin), static_cast<Offset>(part.end)};
}

/// Respells each match of `foreign` for which `holeFor` gives something.
std::optional<Habit> respelt(Habit::Field field, std::string_view source,
                             const QRegularExpression &foreign, const auto &holeFor)
{
    const QString text = utf8::toQString(source);
    QString message;
    QString corrected;
    qsizetype copied = 0;
    for (const QRegularExpressionMatch &match : foreign.globalMatch(text)) {
        const QString hole = holeFor(match);
        if (hole.isEmpty())
            continue;
        if (message.isEmpty())
            message = Habits::tr("%1 is plain code here. A hole is spelt %2.")
                          .arg(match.captured(), hole);
        corrected += text.mid(copied, match.capturedStart() - copied) + hole;
        copied = match.capturedEnd();
    }
    if (message.isEmpty())
        return std::nullopt;
    return Habit{field, message, utf8::fromQString(corrected + text.mid(copied))};
}

} // namespace

std::vector<SyntaxSpan> spansOfCode(std::string_view pattern)
{
    using Role = SyntaxSpan::Role;
    const syntax::CodePattern read = syntax::readCodePattern(pattern);
    std::vector<SyntaxSpan> spans;
    for (const Part &part : read.parts) {
        SyntaxSpan span{.range = rangeOf(part), .group = static_cast<int>(part.group)};
        if (part.partner)
            span.partner = rangeOf(read.parts[*part.partner]);
        if (part.type == Part::Type::Hole)
            span.role = Role::Group;
        else if (part.type == Part::Type::Escape)
            span.role = Role::Escape;
        else if (part.type == Part::Type::Comment)
            span.role = Role::Comment;
        else if (part.type == Part::Type::OpenQuote || part.type == Part::Type::CloseQuote)
            span.role = Role::Class;
        if (part.type != Part::Type::Plain)
            spans.push_back(span);
    }
    return spans;
}

/// $A is also a variable in a shell, so it counts only as an argument, in a pattern with no hole.
std::optional<Habit> habitInCode(std::string_view pattern)
{
    static const QRegularExpression foreign(
        R"((?<=[(,]|[(,] )(?|\$(\$\$|\.\.\.|)([A-Z]\w*)|\$(\$\$)|():\[([A-Za-z_]\w*)\])(?= ?[,)]))");
    if (pattern.find("${") != std::string_view::npos)
        return std::nullopt;
    return respelt(
        Habit::Field::Pattern, pattern, foreign, [](const QRegularExpressionMatch &match) {
            return QString("${" + match.captured(2) + (match.capturedLength(1) > 0 ? "...}" : "}"));
        });
}

std::optional<Habit> habitInCodeTemplate(std::string_view source, std::string_view pattern)
{
    static const QRegularExpression foreign(
        R"(\\.(*SKIP)(*F)|(?|\$\$\$(\w+)|\$\$(*SKIP)(*F)|\$(\w+)|:\[(\w+)\]))");
    const std::vector<std::string> names = syntax::readCodePattern(pattern).names;
    return respelt(
        Habit::Field::Replacement, source, foreign, [&](const QRegularExpressionMatch &match) {
            const QString name = match.captured(1);
            return std::ranges::count(names, name.toStdString()) > 0 ? QString("${" + name + '}')
                                                                     : QString();
        });
}

} // namespace bodkin
