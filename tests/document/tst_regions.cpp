// Whether comments, strings and code are told apart as each language's own rules say.

#include "language/catalogue.h"
#include "language/lexedtext.h"
#include "language/linematcher.h"
#include "support/testing.h"

#include <QRegularExpression>

#include <array>

using namespace bodkin;
using namespace bodkin::testing;

namespace {

const Cancellation uncancelled;

/// Where the words COD, COM and STR are in the wrong kind of text, or the error.
QString misread(const QString &id, const QString &sample)
{
    const auto lexed = LexedText::of(Rope(sample.toStdString()), {}, id);
    QStringList faults;
    int words = 0;
    for (const auto &word : QRegularExpression("\\b(?:(COD)|(COM)|(STR))\\b").globalMatch(sample)) {
        const auto spans = lexed->in({word.capturedStart(), word.capturedEnd()}, uncancelled);
        if (!spans)
            return spans.error().message;
        ++words;
        const Region found = spans->empty() ? Region::Code : spans->front().region;
        if (static_cast<int>(found) != word.lastCapturedIndex() - 1)
            faults << sample.left(word.capturedEnd()).section(u'\n', -1);
    }
    return words == 0 ? "nothing to check" : faults.join(u'\n');
}

void addEveryLanguage()
{
    QTest::addColumn<QString>("id");
    for (const Language *language : Catalogue::installed().languages())
        QTest::newRow(language->plainId.c_str()) << language->id;
}

bool isIn(const QString &id, const char *ids)
{
    return QString(ids).split(u' ').contains(id);
}

/// What a text needs before the marks and quotes of its language count.
QString openingOf(const QString &id)
{
    static const QHash<QString, QString> openings{
        {"php", "<?php\n"}, {"asp", "<%\n"}, {"haskell-literate", "\\begin{code}\n"}};
    return openings.value(id);
}

/// A line with a string. A language that has none must take quotes for code.
QString quotedIn(const QString &id)
{
    constexpr auto forms = std::to_array<std::pair<const char *, const char *>>({
        {"j meson pascal", "a = 'STR';"},
        {"docbook dtl erb-html html mallard mxml tera twig xml xslt", R"(<a b="STR">"COD"</a>)"},
        {"ansforth94 forth", R"(s" STR" type)"},
        {"dtd", R"(<!ENTITY a "STR">)"},
        {"erb", R"("COD" <%= "STR" %>)"},
        {"jade", R"(a(b="STR") "COD")"},
        {"lex yacc", "%{\na = \"STR\";\n%}"},
        {"sweave", "<<>>=\na = \"STR\"\n@"},
        {"yaml", R"(a: "STR")"},
        {"asciidoc desktop fcl latex markdown mediawiki pkgconfig rpmspec rst t2t texinfo",
         R"(a = "COD";)"},
    });
    const auto *form = std::ranges::find_if(forms, [&](auto one) { return isIn(id, one.first); });
    return form != forms.end() ? form->second : R"(a = "STR";)";
}

/// Their definitions mark no comments, and Bodkin must say so.
constexpr const char *uncommented = "changelog diff gdb-log logcat";

} // namespace

class RegionsTest : public QObject {
    Q_OBJECT

private slots:
    void samples_data()
    {
        QTest::addColumn<QString>("id");
        QTest::addColumn<QString>("sample");
        const QString all =
            QString::fromStdString(readFile(SOURCE_DIR "/tests/document/regions.txt"));
        int number = 0;
        for (const QString &section : all.split("\n==== ").mid(1)) {
            for (const QString &id : section.section(u'\n', 0, 0).split(u' '))
                QTest::addRow("%s %d", qPrintable(id), ++number) << id << section.section(u'\n', 1);
        }
    }

    void samples()
    {
        QFETCH(const QString, id);
        QFETCH(QString, sample);
        if (id == u"twig" && !Catalogue::installed().find(id))
            QSKIP("GtkSourceView 4 has no Twig.");
        QCOMPARE(misread(id, sample), "");
        QCOMPARE(misread(id, sample.replace("\n", "\r\n")), "");
    }

    void everyLanguageKnowsItsCommentMarks_data() { addEveryLanguage(); }
    void everyLanguageKnowsItsCommentMarks()
    {
        QFETCH(const QString, id);
        const Language &language = **Catalogue::installed().find(id);
        const auto mark = [](const std::string &text) { return QString::fromStdString(text); };
        if (isIn(id, uncommented)) {
            QVERIFY(
                misread(id, "COD").contains("cannot tell code from comments in " + language.name));
            return;
        }
        QString sample = openingOf(id) + "COD\n\n";
        if (!language.lineComment.empty())
            sample += mark(language.lineComment) + " COM\n\nCOD\n\n";
        if (!language.blockCommentStart.empty())
            sample += mark(language.blockCommentStart) + "\nCOM\n" +
                      mark(language.blockCommentEnd) + "\n\nCOD\n";
        QCOMPARE(misread(id, sample), "");
    }

    void everyLanguageKnowsItsQuotes_data() { addEveryLanguage(); }
    void everyLanguageKnowsItsQuotes()
    {
        QFETCH(const QString, id);
        if (!isIn(id, uncommented))
            QCOMPARE(misread(id, openingOf(id) + quotedIn(id) + "\nCOD\n"), "");
    }

    void flatTextIsNeverTooDeep_data() { addEveryLanguage(); }
    void flatTextIsNeverTooDeep()
    {
        QFETCH(const QString, id);
        for (const char *piece : {"a,", "a|", "if(a<b)c();", "a=", "a?b:", "a.b\n", "<<a "}) {
            const Rope text(openingOf(id).toStdString() + "type a = " + repeated(piece, 4200));
            VERIFY_OK(LexedText::of(text, {}, id)->knownIn(text.all(), uncancelled));
        }
    }

    void aPatternThatKeepsReadingAheadIsShownLess()
    {
        using Outcome = language::Pattern::Outcome;
        const auto pattern = *language::Pattern::compile(R"(\d+x)");
        const std::string digits(10'000, '1');
        const std::string line = digits + ' ' + digits + "x 1x";
        language::Captures captures;
        language::LineMatcher matcher;
        const auto at = [&](std::size_t place) {
            return matcher.match(*pattern, place, line.size(), captures);
        };
        matcher.setLine(line);
        QCOMPARE(at(digits.size() + 1), Outcome::Yes);
        for (std::size_t place = 0; place < digits.size(); ++place)
            QCOMPARE(at(place), Outcome::No);
        QCOMPARE(at(digits.size() + 1), Outcome::No);
        QCOMPARE(at(line.size() - 2), Outcome::Yes);
        matcher.setLine(line);
        QCOMPARE(at(digits.size() + 1), Outcome::Yes);
    }

    void longTokensAreReadWhole()
    {
        const QString filler = QString("é ").repeated(300);
        const QString line = QString("COD=/%1 STR/;").arg(filler).repeated(300);
        const Rope text(line.toStdString());
        QCOMPARE(LexedText::of(text, "a.js")->in(text.all(), uncancelled)->size(), 300);
    }
};

QTEST_GUILESS_MAIN(RegionsTest)
#include "tst_regions.moc"
