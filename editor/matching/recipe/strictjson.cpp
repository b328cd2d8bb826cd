#include "recipe/strictjson.h"

#include "replace/origin.h"
#include "text/utf8.h"

#include <QCoreApplication>
#include <QJsonArray>

#include <charconv>
#include <map>
#include <utility>

namespace bodkin {
namespace {

Origin placeOf(std::string_view text, std::size_t at)
{
    return Origin().at(Rope(text), static_cast<Offset>(std::min(at, text.size())));
}

/// Goes through the texts in quotes, and leaves the rest of the grammar to Qt.
class Checker {
    Q_DECLARE_TR_FUNCTIONS(StrictJson)

public:
    explicit Checker(std::string_view text) : m_text(text) {}

    /// Takes in whole each text that starts before `end`.
    Status run(std::size_t end)
    {
        std::string_view lastText;
        for (; m_at < end; ++m_at) {
            const char c = m_text[m_at];
            Status status;
            if (c == '"') {
                const std::size_t start = m_at;
                status = passText();
                lastText = m_text.substr(start, m_at + 1 - start);
            } else if (c == ':' && !m_objects.empty() && !lastText.empty()) {
                status = addKey(std::exchange(lastText, {}));
            } else if (c == '{') {
                m_objects.emplace_back();
            } else if (c == '}' && !m_objects.empty()) {
                m_objects.pop_back();
            }
            if (!status)
                return status;
        }
        return {};
    }

    QStringList warnings() const
    {
        if (m_backspaces == 0)
            return {};
        const QString first =
            located(m_firstBackspace, tr("In JSON, \\b is a backspace. Write \\\\b for the edge of "
                                         "a word, or \\u0008 if you mean a backspace."));
        return {m_backspaces == 1 ? first
                                  : tr("%1 The file has \\b in %2 places.")
                                        .arg(first, QString::number(m_backspaces))};
    }

private:
    QString located(std::size_t at, const QString &what) const
    {
        const Origin place = placeOf(m_text, at);
        return tr("Line %1, column %2: %3").arg(place.line + 1).arg(place.column + 1).arg(what);
    }

    Error fault(const QString &what) const { return Error::failed(located(m_at, what)); }

    /// Stops at the closing quote.
    Status passText()
    {
        while (++m_at < m_text.size() && m_text[m_at] != '"') {
            if (m_text[m_at] != '\\' || m_at + 1 == m_text.size())
                continue;
            if (Status status = passEscape(); !status)
                return status;
        }
        return {};
    }

    /// Stops at its last byte.
    Status passEscape()
    {
        const utf8::Unit name = utf8::decode(m_text, m_at + 1);
        if (name.code == 'u')
            return passCode();
        if (name.code < ' ')
            return fault(tr("In JSON, a backslash cannot stand before a tab or the end of a line. "
                            "Write \\\\ for a backslash, \\t for a tab and \\n for a line break."));
        if (name.code == '\'')
            return fault(
                tr("JSON has no escape \\'. Write ' alone, or \\\\' to keep the backslash."));
        if (std::u32string_view(U"\"\\/bfnrt").find(name.code) == std::u32string_view::npos)
            return fault(tr("JSON has no escape \\%1. Write \\\\%1, with two backslashes.")
                             .arg(utf8::toQString(m_text.substr(m_at + 1, name.length))));
        if (name.code == 'b' && m_backspaces++ == 0)
            m_firstBackspace = m_at;
        ++m_at;
        return {};
    }

    Status passCode()
    {
        const auto code = codeAt(m_at);
        if (!code)
            return fault(tr("In JSON, \\u needs four hexadecimal digits. For a backslash and a u, "
                            "write \\\\u."));
        const bool isPair = QChar::isHighSurrogate(*code) &&
                            QChar::isLowSurrogate(codeAt(m_at + codeLength).value_or(0));
        if (QChar::isSurrogate(*code) && !isPair)
            return fault(tr("%1 is only half of a character. Write both halves, or the character "
                            "itself.")
                             .arg(utf8::toQString(m_text.substr(m_at, codeLength))));
        m_at += (isPair ? 2 : 1) * codeLength - 1;
        return {};
    }

    std::optional<char32_t> codeAt(std::size_t at) const
    {
        const std::string_view escape = m_text.substr(at, codeLength);
        const char *end = escape.data() + escape.size();
        unsigned code = 0;
        if (escape.size() < codeLength || !escape.starts_with("\\u") ||
            std::from_chars(escape.data() + 2, end, code, 16).ptr != end)
            return std::nullopt;
        return code;
    }

    /// `quoted` is a part of the text. Two spellings of one key are the same key.
    Status addKey(std::string_view quoted)
    {
        const auto at = static_cast<std::size_t>(quoted.data() - m_text.data());
        const QByteArray list = '[' + QByteArray(quoted.data(), std::ssize(quoted)) + ']';
        const QString key = QJsonDocument::fromJson(list).array().at(0).toString();
        const auto [first, isNew] = m_objects.back().emplace(key, at);
        if (isNew)
            return {};
        const Origin place = placeOf(m_text, first->second);
        return Error::failed(
            located(at, tr("The key “%1” is given twice, first at line %2, column %3. Remove one "
                           "of them.")
                            .arg(key.left(80), QString::number(place.line + 1),
                                 QString::number(place.column + 1))));
    }

    static constexpr std::size_t codeLength = std::string_view("\\u0000").size();

    std::string_view m_text;
    std::size_t m_at = 0;
    std::vector<std::map<QString, std::size_t>> m_objects; ///< The open ones: where each key is.
    Offset m_backspaces = 0;
    std::size_t m_firstBackspace = 0;
};

} // namespace

Result<StrictJson> StrictJson::parse(std::string_view text)
{
    QJsonParseError fault{};
    const auto document =
        QJsonDocument::fromJson(QByteArray(text.data(), std::ssize(text)), &fault);
    const bool isJson = fault.error == QJsonParseError::NoError;
    // Beyond a fault in the grammar, there is no telling what is in quotes.
    const std::size_t end =
        isJson ? text.size() : std::min(static_cast<std::size_t>(fault.offset), text.size());
    Checker checker(text);
    if (const Status status = checker.run(end); !status)
        return status.error();
    if (!isJson)
        return Error::failed(Checker::tr("Line %1: It is not JSON: %2.")
                                 .arg(placeOf(text, end).line + 1)
                                 .arg(fault.errorString()));
    return StrictJson{document, checker.warnings()};
}

} // namespace bodkin
