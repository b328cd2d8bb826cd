#pragma once

#include "base/result.h"

#include <QCoreApplication>
#include <QStringList>

#include <string_view>

namespace bodkin {

class Encoding {
    Q_DECLARE_TR_FUNCTIONS(Encoding)

public:
    enum class Type : std::uint8_t {
        Utf8,
        Utf16Le,
        Utf16Be,
        Utf32Le,
        Utf32Be,
        Legacy,
        Stateful, ///< What a byte means depends on shifts before it, as in ISO-2022.
    };

    Encoding() = default;
    /// One of the Unicode encodings.
    explicit Encoding(Type type);
    /// Accepts ICU's aliases, and the C library's names for code pages that ICU lacks. `cp949` and
    /// the like are the Windows pages.
    static Result<Encoding> named(const QString &name);
    /// With exactly ICU's names and tables, by which older recovery files were made.
    static Result<Encoding> namedByIcu(const QString &name);
    /// The names to offer in a menu, in groups.
    static std::vector<std::pair<QString, QStringList>> common();

    Type type() const { return m_type; }
    const QString &name() const { return m_name; }
    /// The byte-order mark; empty for a legacy encoding.
    std::string_view mark() const;
    /// Whether ASCII text is stored as it is.
    bool keepsAscii() const { return m_keepsAscii; }
    /// Whether it was named without a byte order, which the file is then to decide.
    bool leavesOrderOpen() const { return m_leavesOrderOpen; }

    bool isSingleByte() const { return m_isSingleByte; }
    bool isFromIcu() const { return m_isFromIcu; }

    /// The Japanese standard and Microsoft give a few characters, such as the wave dash, different
    /// code points. ICU has Microsoft's. These turn either into ICU's, and into the one that
    /// reading this encoding gives; they leave all else as it is.
    char32_t asIcuHasIt(char32_t code) const;
    char32_t asRead(char32_t code) const;

    bool operator==(const Encoding &other) const { return m_name == other.m_name; }

private:
    enum class Japanese : std::uint8_t { No, Standard, Microsoft };

    Type m_type = Type::Utf8;
    QString m_name = QStringLiteral("UTF-8");
    bool m_keepsAscii = true;
    bool m_leavesOrderOpen = false;
    bool m_isSingleByte = false;
    bool m_isFromIcu = true;
    Japanese m_japanese = Japanese::No;
};

/// How a text is stored.
struct Format {
    Encoding encoding;
    bool hasMark = false;
    /// What the text was decoded from. Unless that is UTF-8, the text may hold escapes for bytes
    /// that could not be decoded; see utf8::decodeMultibyte.
    Encoding origin;

    QString description() const;
    bool operator==(const Format &) const = default;
};

} // namespace bodkin
