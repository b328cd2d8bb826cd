// Each cost is in bits: the negative logarithm of a rough estimate of how often the thing occurs.

#include "encodings/plausibility.h"

#include "encodings/codec.h"
#include "text/utf8.h"

#include <array>
#include <cmath>
#include <map>

namespace bodkin {
namespace {

enum class Writing : std::uint8_t { Latin, Alphabet, Ideographs };
using enum Writing;

struct Language {
    std::string_view codes; ///< Of its locales.
    Writing writing;
    std::u16string_view letters; ///< Those beyond ASCII, commonest first.
};

constexpr auto languages = std::to_array<Language>({
    {"fr", Latin, u"éàèêçôîùâûœëïü"},
    {"de", Latin, u"üäößé"},
    {"es gl eu", Latin, u"óíáéñúü"},
    {"pt", Latin, u"ãçéáíóõêúâàô"},
    {"it", Latin, u"èàùòéì"},
    {"sv fi", Latin, u"äöåé"},
    {"da nb nn no", Latin, u"åøæé"},
    {"nl", Latin, u"ëéïèöó"},
    {"ca", Latin, u"óéàíèçòúïü"},
    {"is", Latin, u"ðáíþóæöúéý"},
    {"et", Latin, u"äõüöšž"},
    {"cs", Latin, u"íáéěýřžčšůúňťďó"},
    {"sk", Latin, u"áíéčýžšúľťôňäóďĺŕ"},
    {"pl", Latin, u"łęążóśćńź"},
    {"hu", Latin, u"éáöóőíüúű"},
    {"ro", Latin, u"ăţşîâțș"},
    {"hr sl bs", Latin, u"čšžćđ"},
    {"tr az", Latin, u"ıüşçğöİâî"},
    {"lt", Latin, u"šėųąįžūčę"},
    {"lv", Latin, u"āēīšūņļžķģč"},
    {"ru be", Alphabet, u"оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфёъўі"},
    {"uk", Alphabet, u"оанивітерсклудмпязьбгчхйцюжїшєщфґ"},
    {"bg", Alphabet, u"аоеинтрсвлкдпмзяъубгчцйжщхшфюь"},
    {"sr mk", Alphabet, u"аиоенрстјвукдмплзгбшчцћжњљхђфџќѓѕ"},
    {"el", Alphabet, u"αοετινρσκπμυλςηίάέόδγωήύχθφώβξζψϊϋΐ"},
    {"he", Alphabet, u"יוהלארתמבשנםעדקחפכסןגטצזךףץ"},
    {"ar fa ur", Alphabet, u"اليمونرتبةعدسفهقكأحجشطصىخإزضذثغءئظآؤکپگچژ"},
    {"th", Alphabet, u"านรอกเงม่ยลว้ดัทสติะีปบคหแพขจไใชุำื็ูโึถ์ผซศณธษภญฟฉฐฝฤๆฮ๊๋ฒฏฎฑฬฆ"},
    {"ja", Ideographs,
     u"日本人大年一中出会行時見分上生国者子自今事前後間手方気用名定入力文字数表示使作成"},
    {"zh", Ideographs,
     u"的一是不了在人有我他这這个個们們中来來上大为為和国國地到以说說时時要就出会會可也你对對生能而"
     u"子那得于"
     u"着下自之年过過发發后後作里用道行所然家种事成方多经經么麼去法学學如都同现現当當没沒动動面起看"
     u"定天分还"
     u"還进進好小部其些主样理心她本前开開但因只从想实日者意无無力它与长把机十第公此已工使情明性知全"
     u"三文件名"
     u"数數字请請"},
    {"ko", Ideographs,
     u"이다는의에을하고가지를한은로서기사도리자대시어인수아일있나정으해니적그들것게보부전상제라만주"
     u"과스성구면"
     u"요여내장소용우습합없되입했않파할문오세안"},
});

struct Candidate {
    const char *name;
    double rarity;
    std::string_view languages;
    /// The first bytes of the ideographs or syllables that the standard puts first, as everyday.
    std::uint8_t firstEveryday = 0;
    std::uint8_t lastEveryday = 0;
};

constexpr std::string_view western = "fr de es pt it sv da nl ca is et";
constexpr std::string_view central = "cs sk pl hu ro hr";
constexpr std::string_view cyrillic = "ru uk bg sr";
constexpr auto candidates = std::to_array<Candidate>({
    {"Windows-1252", 0, western},
    {"ISO-8859-15", 6, western},
    {"IBM850", 8, western},
    {"Macintosh", 9, western},
    {"Windows-1250", 3, central},
    {"ISO-8859-2", 4, central},
    {"IBM852", 10, central},
    {"Windows-1254", 4, "tr"},
    {"Windows-1257", 6, "lt lv"},
    {"Windows-1251", 2, cyrillic},
    {"KOI8-R", 5, "ru"},
    {"KOI8-U", 7, "uk"},
    {"IBM866", 6, "ru"},
    {"ISO-8859-5", 9, cyrillic},
    {"x-mac-cyrillic", 12, cyrillic},
    {"Windows-1253", 5, "el"},
    {"ISO-8859-7", 6, "el"},
    {"Windows-1255", 6, "he"},
    {"Windows-1256", 5, "ar"},
    {"ISO-8859-6", 10, "ar"},
    {"Windows-874", 6, "th"},
    {"Shift_JIS", 3, "ja", 0x88, 0x98},
    {"EUC-JP", 5, "ja", 0xB0, 0xCF},
    {"GB18030", 2, "zh", 0xB0, 0xD7},
    {"Big5", 4, "zh", 0xA4, 0xC6},
    {"EUC-KR", 3, "ko", 0xB0, 0xC8},
    {"Windows-949", 4, "ko", 0xB0, 0xC8},
});

constexpr double localeLead = 7;
constexpr double suggestionLead = 3;
constexpr double unlistedRarity = 10;
constexpr double impossibleCost = 32;

/// What the costs depend on, worked out once for all the languages.
struct Character {
    char32_t code = 0;
    char16_t lower = 0;
    bool isLetter = false;
    bool isImpossible = false;
    bool isEveryday = false;

    bool isAsciiLetter() const { return isLetter && code < 0x80; }
    bool isOtherLetter() const { return isLetter && code >= 0x80; }
    bool isUpper() const { return isLetter && QChar::isUpper(code); }
};

bool lists(std::string_view codes, std::string_view code)
{
    return code.size() == 2 && codes.find(code) != std::string_view::npos;
}

std::string userLanguage()
{
    for (const char *name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
        if (const std::string value = qgetenv(name).toStdString(); !value.empty())
            return value.substr(0, value.find_first_of("_.@"));
    }
    return {};
}

/// The text with a space at either end.
std::vector<Character> charactersOf(std::string_view sample, Codec &codec,
                                    const Candidate &candidate)
{
    std::string text(Codec::roomFor(sample.size()), '\0');
    char *end = text.data();
    codec.decode(sample, false, end); // The sample may end within a character.
    text.resize(static_cast<std::size_t>(end - text.data()));

    std::vector<Character> characters{{' '}};
    for (std::size_t at = 0; at < text.size();) {
        const utf8::Unit unit = utf8::decode(text, at);
        const QChar::Category category = QChar::category(unit.code);
        std::string bytes;
        if (candidate.firstEveryday != 0 && unit.code >= 0x3400)
            codec.encode(text.substr(at, unit.length), Codec::Escapes::Refuse, true, bytes);
        const auto byte = [&](std::size_t i) { return static_cast<std::uint8_t>(bytes[i]); };
        characters.push_back(
            {.code = unit.code,
             .lower =
                 static_cast<char16_t>(unit.code == U'İ' ? unit.code : QChar::toLower(unit.code)),
             .isLetter = QChar::isLetter(unit.code) || QChar::isMark(unit.code),
             .isImpossible = unit.code >= 0x80 && category >= QChar::Other_Control &&
                             category <= QChar::Other_NotAssigned &&
                             category != QChar::Other_Format,
             // Where the everyday ones start at B0, a low second byte belongs to an extension.
             .isEveryday = bytes.size() == 2 && byte(0) >= candidate.firstEveryday &&
                           byte(0) <= candidate.lastEveryday &&
                           (candidate.firstEveryday != 0xB0 || byte(1) > 0xA0)});
        at += unit.length;
    }
    characters.push_back({' '});
    return characters;
}

double costOfSymbol(const Character &before, const Character &symbol, const Character &after)
{
    const auto isIn = [&](std::u16string_view set) {
        return set.find(symbol.lower) != std::u16string_view::npos;
    };
    if (isIn(u"、。，・「」（）：！？　،؟"))
        return before.isAsciiLetter() ? 12 : 6;
    if (isIn(u"’–—…\u00A0"))
        return 8;
    const bool isInWord = before.isLetter && after.isLetter;
    if (isIn(u"“”‘„«»°€£§©®™•·¿¡№×±"))
        return isInWord ? 18 : 8;
    if (before.isLetter || after.isLetter)
        return isInWord ? 22 : 18;
    return 13;
}

double costOfIdeograph(const Character &character, const Language &language)
{
    const bool isKana = character.code >= U'ぁ' && character.code <= U'ー';
    if (isKana && language.codes == "ja")
        return 6;
    if (language.letters.find(character.lower) != std::u16string_view::npos)
        return 7.5;
    return character.isEveryday ? 12.5 : 21;
}

/// Frequencies in an alphabet fall off about exponentially, by a factor of 32 from end to end.
double costInAlphabet(const Character &letter, const Language &language)
{
    if (language.letters.empty()) // a language that is not listed
        return letter.code < 0x3000 ? 7.5 : 13;
    const std::size_t rank = language.letters.find(letter.lower);
    const auto size = static_cast<double>(language.letters.size());
    if (rank == std::u16string_view::npos)
        return 15;
    return std::log2(std::max(size, 6.0) / 3.6) +
           5 * static_cast<double>(rank) / std::max(size, 6.0);
}

double costOfLetter(const Character &before, const Character &letter, const Character &after,
                    const Language &language)
{
    const int asciiNeighbours = (before.isAsciiLetter() ? 1 : 0) + (after.isAsciiLetter() ? 1 : 0);
    if (language.writing == Ideographs)
        return costOfIdeograph(letter, language) + 6 * asciiNeighbours;
    double cost = costInAlphabet(letter, language);
    if (letter.isUpper())
        cost += before.isLetter && !before.isUpper() ? 10 : 1.5;
    else if (after.isAsciiLetter() && after.isUpper())
        cost += 8;
    if (language.writing == Latin) // where about one letter in ten has an accent
        return cost + (before.isOtherLetter() ? 5 : 3);
    const bool isFinalForm =
        std::u16string_view(u"ςםןךףץة").find(letter.lower) != std::u16string_view::npos;
    return cost + 9 * asciiNeighbours + (isFinalForm && after.isLetter ? 8 : 0);
}

double costIn(const std::vector<Character> &text, const Language &language)
{
    double cost = 0;
    int asciiWords = 0;
    for (std::size_t i = 1; i + 1 < text.size(); ++i) {
        const Character &before = text[i - 1];
        const Character &after = text[i + 1];
        if (text[i].isImpossible)
            cost += impossibleCost;
        else if (text[i].isOtherLetter())
            cost += costOfLetter(before, text[i], after, language);
        else if (text[i].code >= 0x80)
            cost += costOfSymbol(before, text[i], after);
        else if (text[i].isLetter && !before.isLetter)
            ++asciiWords;
        else if (text[i].code == ' ' && before.isOtherLetter() && after.isOtherLetter())
            cost += lists("ja zh th", language.codes) ? 4 : 0; // These use few spaces.
    }
    // Words in ASCII speak for a Latin alphabet, but only so far: they may be code or markup.
    return cost + (language.writing == Latin ? 0 : std::min(asciiWords, 5));
}

/// Making a codec takes longer than judging a sample, and a folder may have thousands.
std::pair<Encoding, std::unique_ptr<Codec>> *codecNamed(const QString &name)
{
    thread_local std::map<QString, std::pair<Encoding, std::unique_ptr<Codec>>> codecs;
    const auto [entry, isNew] = codecs.try_emplace(name);
    if (isNew) {
        if (const auto encoding = Encoding::named(name))
            entry->second = {*encoding, Codec::create(*encoding)};
    }
    return entry->second.second ? &entry->second : nullptr;
}

std::optional<Reading> read(std::string_view sample, const Candidate &candidate)
{
    auto *known = codecNamed(QString::fromLatin1(candidate.name));
    if (known == nullptr)
        return std::nullopt;
    const std::vector<Character> text = charactersOf(sample, *known->second, candidate);
    const std::string user = userLanguage();
    const bool isUnlisted = candidate.languages.empty();
    double least =
        isUnlisted || candidate.languages == western ? costIn(text, {{}, Latin}) : HUGE_VAL;
    for (const Language &language : languages) {
        if (isUnlisted || lists(candidate.languages, language.codes.substr(0, 2)))
            least = std::min(least, costIn(text, language) -
                                        (lists(language.codes, user) ? localeLead : 0));
    }
    const auto impossible = std::ranges::count_if(text, &Character::isImpossible);
    return Reading{known->first, least + candidate.rarity, static_cast<int>(impossible)};
}

} // namespace

std::vector<Reading> rankReadings(std::string_view sample, const std::optional<Encoding> &suggested)
{
    std::vector<Reading> readings;
    for (const Candidate &candidate : candidates) {
        if (auto reading = read(sample, candidate))
            readings.push_back(std::move(*reading));
    }
    if (suggested) {
        const auto listed = std::ranges::find(readings, *suggested, &Reading::encoding);
        const QByteArray name = suggested->name().toLatin1();
        if (listed != readings.end())
            listed->cost -= suggestionLead;
        else if (auto reading = read(sample, {name.constData(), unlistedRarity - suggestionLead}))
            readings.push_back(std::move(*reading));
    }
    std::ranges::stable_sort(readings, {}, &Reading::cost);
    return readings;
}

} // namespace bodkin
