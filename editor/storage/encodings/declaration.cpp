#include "encodings/declaration.h"

#include <QRegularExpression>

namespace bodkin {
namespace {

/// As far as a browser looks for a `meta`.
constexpr std::size_t reach = 1024;

QString captured(const QRegularExpression &pattern, const QString &text)
{
    return pattern.match(text).captured("name");
}

QString ofXmlOrCss(const QString &head)
{
    static const QRegularExpression pattern(
        R"(\A(?:<\?xml\s[^>]*?\bencoding\s*=\s*|@charset )["'](?<name>[-\w.:]+)["'])");
    return captured(pattern, head);
}

QString ofHtml(const QString &head)
{
    constexpr auto anyCase = QRegularExpression::CaseInsensitiveOption;
    static const QRegularExpression tags(
        R"(<!--[\s\S]*?(?:-->|\z)|<meta[\s/]((?:"[^"]*"|'[^']*'|[^"'>])*+)>)", anyCase);
    static const QRegularExpression attribute(
        R"(\A(?:"[^"]*"|'[^']*'|[^"'])*?(?<![-\w])charset\s*=\s*["']?\s*(?<name>[-\w.:]+))",
        anyCase);
    static const QRegularExpression header(
        R"(\A(?=[\s\S]*\bhttp-equiv\s*=\s*["']?content-type)[\s\S]*\bcharset\s*=\s*["']?(?<name>[-\w.:]+))",
        anyCase);
    // To a browser, these names mean the Windows page.
    static const QRegularExpression western(R"(\A(?:(?:us-)?ascii|iso[-_]?8859-?1|latin-?1)\z)",
                                            anyCase);
    for (const QRegularExpressionMatch &tag : tags.globalMatch(head)) {
        for (const QRegularExpression *pattern : {&attribute, &header}) {
            if (const QString name = captured(*pattern, tag.captured(1)); !name.isEmpty())
                return western.match(name).hasMatch() ? "Windows-1252" : name;
        }
    }
    return {};
}

/// As Python, Ruby, Emacs and Vim have it. Emacs adds the kind of line end to the name.
QString ofComment(const QString &lines)
{
    static const QRegularExpression pattern(
        R"((*ANYCRLF)(?m)^[ \t\f]*(?:[#;%!]|//|/\*|--|<!--|\(\*|\.\\"|" |\.\. ).*?coding[:=][ \t]*)"
        R"((?:iso-(?=latin))?(?<name>[-\w.]+?)(?:-unix|-dos|-mac|-sig)?(?![-\w.]))");
    return captured(pattern, lines);
}

std::string_view firstTwoLines(std::string_view head)
{
    std::size_t end = 0;
    for (int line = 0; line < 2 && end < head.size(); ++line) {
        const std::size_t lf = std::min(head.find('\n', end), head.size());
        end = std::min(head.substr(0, lf).find('\r', end), lf);
        end += head.substr(end, 2) == "\r\n" ? 2 : 1;
    }
    return head.substr(0, end);
}

} // namespace

std::optional<Encoding> declaredEncoding(std::string_view head)
{
    head = head.substr(0, reach);
    const auto text = [](std::string_view bytes) {
        return QString::fromLatin1(bytes.data(), std::ssize(bytes));
    };
    // Every file of a folder comes this way, so each pattern has a cheap test before it.
    QString name;
    if (head.starts_with("<?xml") || head.starts_with("@charset"))
        name = ofXmlOrCss(text(head));
    if (const std::size_t first = head.find_first_not_of(" \t\r\n");
        name.isEmpty() && first != std::string_view::npos && head[first] == '<')
        name = ofHtml(text(head));
    if (const auto lines = firstTwoLines(head);
        name.isEmpty() && lines.find("coding") != std::string_view::npos)
        name = ofComment(text(lines));
    if (name.isEmpty())
        return std::nullopt;
    const auto encoding = Encoding::named(name);
    if (!encoding || !(encoding->keepsAscii() || encoding->name().startsWith(u"ISO-2022-JP")))
        return std::nullopt;
    return *encoding;
}

} // namespace bodkin
