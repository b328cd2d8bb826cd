#include "hints/fieldsyntax.h"

#include "base/codepattern.h"
#include "base/regexsyntax.h"
#include "hints/codehints.h"
#include "replace/replacementtemplate.h"
#include "text/utf8.h"

#include <QRegularExpression>

namespace bodkin {
namespace {

using syntax::Token;
using Role = SyntaxSpan::Role;

struct Habits {
    Q_DECLARE_TR_FUNCTIONS(Habit)
};

Range rangeOf(const Token &token)
{
    return {static_cast<Offset>(token.begin), static_cast<Offset>(token.end)};
}

std::optional<Role> roleOf(const Token &token)
{
    using enum Token::Type;
    switch (token.type) {
    case Character:
        return token.isEscape ? std::optional(Role::Escape) : std::nullopt;
    case Set:
    case Class:
    case Cluster:
        return Role::Class;
    case Open:
    case Close:
    case Reference:
    case Call:
        return Role::Group;
    case Comment:
        return Role::Comment;
    case Unknown:
        return std::nullopt;
    default:
        return Role::Operator;
    }
}

/// One for each group from 0 on, as ReplacementTemplate wants them.
std::vector<std::string> groupNamesOf(std::string_view pattern)
{
    std::vector<std::string> names(1);
    for (const Token &token : syntax::readRegex(pattern)) {
        if (token.type != Token::Type::Open || token.number == 0)
            continue;
        names.resize(std::max<std::size_t>(names.size(), token.number + 1));
        const std::string_view text = token.text(pattern);
        if (const auto at = text.find_first_of("<'"); at != std::string_view::npos)
            names[token.number] = text.substr(at + 1, text.size() - at - 2);
    }
    return names;
}

/// In Vim and grep, \< and \> are the ends of a word. Many also escape the brackets of a tag, so
/// a pattern with a slash in it is taken at its word.
std::optional<Habit> habitInPattern(std::string_view pattern)
{
    std::string corrected;
    for (const Token &token : syntax::readRegex(pattern)) {
        const bool isCharacter = token.type == Token::Type::Character;
        if (isCharacter && token.code == '/')
            return std::nullopt;
        const std::string_view text = token.text(pattern);
        corrected += isCharacter && (text == "\\<" || text == "\\>") ? "\\b" : text;
    }
    if (corrected == pattern)
        return std::nullopt;
    return Habit{Habit::Field::Pattern,
                 Habits::tr("\\< and \\> match < and > here. The edge of a word is \\b."),
                 corrected};
}

/// What the syntax of Perl, JavaScript or Notepad++ would be in Bodkin's, if anything.
std::optional<QString> respelt(const QRegularExpressionMatch &match)
{
    if (match.captured() == u"$&")
        return "${0}";
    if (match.hasCaptured(u"name"))
        return "${" + match.captured(u"name") + '}';
    // A group that is unset gives nothing, so a condition that only writes its group is needless.
    const QString number = match.captured(u"number");
    const QString whenSet = match.captured(u"set");
    if (match.captured(u"unset").isEmpty() && (whenSet == '$' + number || whenSet == '\\' + number))
        return "${" + number + '}';
    return std::nullopt;
}

std::optional<Habit> habitInTemplate(std::string_view source)
{
    // The first alternative passes over what is escaped; `$&nbsp;` is a dollar and an entity.
    static const QRegularExpression foreign(
        R"((?:\\.|\$\$)(*SKIP)(*F)|\$&(?!#?\w+;)|(?|\$\+\{(?<name>\w+)\}|\$<(?<name>\w+)>)|)"
        R"(\(\?\{?(?<number>\d+)\}?(?<set>[^:()]*)(?::(?<unset>[^()]*))?\))");
    const QString text = utf8::toQString(source);
    std::optional<Habit> habit;
    QString corrected;
    qsizetype copied = 0;
    for (const QRegularExpressionMatch &match : foreign.globalMatch(text)) {
        const auto spelling = respelt(match);
        if (!spelling && !habit) {
            habit = {
                Habit::Field::Replacement,
                Habits::tr("%1 is written as it stands: a replacement has no conditions. A list "
                           "of terms can give each term a replacement of its own.")
                    .arg(match.captured())};
        }
        if (!spelling)
            continue;
        if (copied == 0) {
            habit = {Habit::Field::Replacement,
                     Habits::tr("%1 has no special meaning here. Bodkin's spelling is %2.")
                         .arg(match.captured(), *spelling == u"${0}" ? "$0" : *spelling)};
        }
        corrected += text.mid(copied, match.capturedStart() - copied);
        copied = match.capturedEnd();
        const bool needsBraces = copied < text.size() && text[copied].isDigit();
        corrected += *spelling == u"${0}" && !needsBraces ? "$0" : *spelling;
    }
    if (habit && copied > 0)
        habit->corrected = utf8::fromQString(corrected + text.mid(copied));
    return habit;
}

std::vector<SyntaxSpan> spansOfRegex(std::string_view pattern)
{
    std::vector<SyntaxSpan> spans;
    std::vector<std::size_t> open;
    for (const Token &token : syntax::readRegex(pattern)) {
        const auto role = roleOf(token);
        if (!role)
            continue;
        SyntaxSpan span{rangeOf(token), *role, static_cast<int>(token.number)};
        if (token.type == Token::Type::Open) {
            open.push_back(spans.size());
        } else if (token.type == Token::Type::Close && !open.empty()) {
            span.partner = spans[open.back()].range;
            spans[open.back()].partner = span.range;
            open.pop_back();
        }
        spans.push_back(span);
    }
    return spans;
}

} // namespace

std::vector<SyntaxSpan> spansOfPattern(Matcher::Kind kind, std::string_view pattern)
{
    if (kind == Matcher::Kind::Code)
        return spansOfCode(pattern);
    return kind == Matcher::Kind::Regex ? spansOfRegex(pattern) : std::vector<SyntaxSpan>();
}

std::vector<SyntaxSpan> spansOfTemplate(Matcher::Kind kind, std::string_view source,
                                        std::string_view pattern)
{
    if (kind == Matcher::Kind::Code)
        return ReplacementTemplate::spansOf(source, syntax::readCodePattern(pattern).names,
                                            ReplacementTemplate::For::Code);
    return kind == Matcher::Kind::Regex
               ? ReplacementTemplate::spansOf(source, groupNamesOf(pattern))
               : std::vector<SyntaxSpan>();
}

std::vector<Habit> findHabits(Matcher::Kind kind, std::string_view pattern,
                              std::string_view replacement)
{
    std::vector<Habit> habits;
    const auto add = [&](std::optional<Habit> habit) {
        if (habit)
            habits.push_back(std::move(*habit));
    };
    if (kind == Matcher::Kind::Code) {
        add(habitInCode(pattern));
        add(habitInCodeTemplate(replacement, pattern));
    } else if (kind == Matcher::Kind::Regex) {
        add(habitInPattern(pattern));
        add(replacement.empty() ? std::nullopt : habitInTemplate(replacement));
    }
    return habits;
}

} // namespace bodkin
