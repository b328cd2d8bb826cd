#include "encodings/encoding.h"

#include "encodings/legacycodec.h"

#include <unicode/ucnv.h>

#include <array>
#include <numeric>

namespace bodkin {
namespace {

using namespace std::string_view_literals;

constexpr std::array unicodeNames{"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
constexpr std::array marks{"\xEF\xBB\xBF"sv, "\xFF\xFE"sv, "\xFE\xFF"sv, "\xFF\xFE\0\0"sv,
                           "\0\0\xFE\xFF"sv, ""sv,         ""sv};

struct Twins {
    char32_t standard;
    char32_t microsoft;
};
constexpr std::array<Twins, 6> twins{
    {{U'〜', U'～'}, {U'‖', U'∥'}, {U'−', U'－'}, {U'¢', U'￠'}, {U'£', U'￡'}, {U'¬', U'￢'}}};

/// To ICU, some of these names mean IBM's pages of the same number.
QString withWindowsPages(const QString &name)
{
    const QByteArray alias = name.toUtf8();
    for (const int page :
         {874, 932, 936, 949, 950, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258}) {
        if (ucnv_compareNames(alias.constData(), ("cp" + std::to_string(page)).c_str()) == 0)
            return QStringLiteral("Windows-%1").arg(page);
    }
    return ucnv_compareNames(alias.constData(), "uhc") == 0 ? QStringLiteral("Windows-949") : name;
}

QByteArray icuNameOf(const QString &name)
{
    UErrorCode status = U_ZERO_ERROR;
    return ucnv_getAlias(name.toUtf8().constData(), 0, &status);
}

/// Only printable bytes are tried: some of ICU's tables shuffle three control codes, which no
/// file of today means.
bool storesAsciiAsItIs(UConverter *converter)
{
    for (char byte = ' '; byte < 0x7F; ++byte) {
        std::array<UChar, 4> decoded{};
        UErrorCode status = U_ZERO_ERROR;
        if (ucnv_toUChars(converter, decoded.data(), decoded.size(), &byte, 1, &status) != 1 ||
            decoded[0] != byte)
            return false;
    }
    return true;
}

} // namespace

Encoding::Encoding(Type type)
    : m_type(type), m_name(QString::fromLatin1(unicodeNames.at(static_cast<std::size_t>(type)))),
      m_keepsAscii(type == Type::Utf8)
{
}

Result<Encoding> Encoding::named(const QString &name)
{
    auto encoding = namedByIcu(withWindowsPages(name));
    if (encoding) {
        const QByteArray own = icuNameOf(encoding->m_name);
        if (own == icuNameOf("EUC-JP") || own.contains("locale=ja"))
            encoding->m_japanese = Japanese::Standard;
        else if (own == icuNameOf("Shift_JIS"))
            encoding->m_japanese = Japanese::Microsoft;
        return encoding;
    }
    if (name.isEmpty() || !CodePageCodec::isInCLibrary(name.toUtf8()))
        return encoding;
    Encoding page;
    page.m_type = Type::Legacy;
    page.m_name = name.toUpper();
    page.m_isSingleByte = true;
    page.m_isFromIcu = false;
    std::string printable(0x7F - ' ', ' ');
    std::iota(printable.begin(), printable.end(), ' ');
    page.m_keepsAscii = false; // so that the codec shows its table as it is
    page.m_keepsAscii = CodePageCodec(page).decoded(printable) == printable;
    return page;
}

Result<Encoding> Encoding::namedByIcu(const QString &name)
{
    const QByteArray alias = name.toUtf8();
    UErrorCode status = U_ZERO_ERROR;
    const icu::LocalUConverterPointer converter(ucnv_open(alias.constData(), &status));
    if (alias.isEmpty() || U_FAILURE(status) != 0)
        return Error::failed(tr("There is no encoding “%1”.").arg(name));

    Encoding encoding;
    switch (const UConverterType type = ucnv_getType(converter.getAlias())) {
    case UCNV_UTF8:
        return encoding;
    case UCNV_UTF16_BigEndian:
        return Encoding(Type::Utf16Be);
    case UCNV_UTF32_BigEndian:
        return Encoding(Type::Utf32Be);
    case UCNV_UTF16:
    case UCNV_UTF16_LittleEndian:
    case UCNV_UTF32:
    case UCNV_UTF32_LittleEndian:
        encoding = Encoding(type == UCNV_UTF16 || type == UCNV_UTF16_LittleEndian ? Type::Utf16Le
                                                                                  : Type::Utf32Le);
        encoding.m_leavesOrderOpen = type == UCNV_UTF16 || type == UCNV_UTF32;
        return encoding;
    case UCNV_SBCS:
    case UCNV_MBCS:
    case UCNV_LATIN_1:
    case UCNV_US_ASCII:
        encoding.m_type = Type::Legacy;
        encoding.m_keepsAscii = storesAsciiAsItIs(converter.getAlias());
        encoding.m_isSingleByte = ucnv_getMaxCharSize(converter.getAlias()) == 1;
        break;
    default:
        encoding.m_type = Type::Stateful;
        encoding.m_keepsAscii = false;
    }

    encoding.m_name = name;
    for (const auto &[group, names] : common()) { // for the usual spelling of the name
        for (const QString &usual : names) {
            if (ucnv_compareNames(usual.toLatin1().constData(), alias.constData()) == 0)
                encoding.m_name = usual;
        }
    }
    return encoding;
}

std::vector<std::pair<QString, QStringList>> Encoding::common()
{
    return {
        {tr("Unicode"), {unicodeNames.begin(), unicodeNames.end()}},
        {tr("Western European"),
         {"Windows-1252", "ISO-8859-1", "ISO-8859-15", "IBM850", "IBM437", "Macintosh"}},
        {tr("Central European and Baltic"),
         {"Windows-1250", "ISO-8859-2", "Windows-1257", "ISO-8859-4", "ISO-8859-13"}},
        {tr("Cyrillic"), {"Windows-1251", "KOI8-R", "KOI8-U", "ISO-8859-5", "IBM866"}},
        {tr("Greek and Turkish"), {"Windows-1253", "ISO-8859-7", "Windows-1254", "ISO-8859-9"}},
        {tr("Hebrew and Arabic"), {"Windows-1255", "ISO-8859-8", "Windows-1256", "ISO-8859-6"}},
        {tr("East Asian"),
         {"Shift_JIS", "EUC-JP", "ISO-2022-JP", "GBK", "GB18030", "Big5", "EUC-KR", "Windows-949"}},
        {tr("Thai and Vietnamese"), {"Windows-874", "Windows-1258"}},
    };
}

std::string_view Encoding::mark() const
{
    return marks.at(static_cast<std::size_t>(m_type));
}

char32_t Encoding::asIcuHasIt(char32_t code) const
{
    if (m_japanese == Japanese::No)
        return code;
    for (const Twins &pair : twins) {
        if (code == pair.standard)
            return pair.microsoft;
    }
    return code == U'—' ? U'―' : code; // Some converters read the dash as this one.
}

char32_t Encoding::asRead(char32_t code) const
{
    code = asIcuHasIt(code);
    for (const Twins &pair : twins) {
        if (m_japanese == Japanese::Standard && code == pair.microsoft)
            return pair.standard;
    }
    return code;
}

QString Format::description() const
{
    return hasMark ? QCoreApplication::translate("Format", "%1 with BOM").arg(encoding.name())
                   : encoding.name();
}

} // namespace bodkin
