#include "encodings/detection.h"
#include "files/textreader.h"
#include "files/textwriter.h"
#include "support/testing.h"
#include "text/utf8.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <csignal>
#include <thread>

using namespace bodkin;
using namespace bodkin::testing;
using namespace std::string_literals;

namespace {

struct Opened {
    Rope text;
    FileFacts facts;
};

/// With `random`, reads a few bytes at a time.
Opened open(std::string_view content, const std::optional<Encoding> &encoding = {},
            Random *random = nullptr)
{
    static const Path path = freshFolder() / "file";
    writeFile(path, content);
    auto reader = TextReader::open(path, encoding);
    Rope text;
    while (!reader->atEnd())
        text = text + *reader->read(random != nullptr ? 1 + random->below(9) : MiB);
    return {text, reader->facts()};
}

Result<std::string> encode(const Rope &text, const Format &format)
{
    std::string out;
    Progress progress;
    const Status status = TextWriter().write(
        text, format,
        [&](std::string_view part) {
            out += part;
            return Status();
        },
        progress);
    return status ? Result(out) : status.error();
}

std::string encode(std::string_view text, const char *name, bool withMark = false)
{
    return *encode(Rope(text), {*Encoding::named(name), withMark});
}

} // namespace

class EncodingsTest : public QObject {
    Q_OBJECT

    static void addEncodings()
    {
        QTest::addColumn<QString>("name");
        for (const auto &[group, names] : Encoding::common()) {
            for (const QString &name : names) {
                if (Encoding::named(name)->type() != Encoding::Type::Stateful)
                    QTest::newRow(qPrintable(name)) << name;
            }
        }
        QTest::newRow("EBCDIC") << "IBM037";
    }

private slots:
    void openThenSaveIsTheIdentity_data() { addEncodings(); }
    void openThenSaveIsTheIdentity()
    {
        QFETCH(const QString, name);
        const auto encoding = Encoding::named(name);
        VERIFY_OK(encoding);
        Random random(1);
        for (int round = 0; round < 12; ++round) {
            const std::string content =
                std::string(random.oneIn(2) ? encoding->mark() : "") +
                random.anyBytes(round < 9 ? random.below<std::size_t>(12) : 6000);
            const Opened opened = open(content, *encoding, &random);
            QCOMPARE(bytes(*encode(opened.text, opened.facts.format)), bytes(content));
            QCOMPARE(bytes(opened.text.toString()),
                     bytes(open(content, *encoding).text.toString()));
        }
    }

    void soItIsForWhateverIsGuessed()
    {
        Random random(2);
        constexpr std::array<std::string_view, 9> pieces{
            "text ",    "\r\n",         {"\0", 1},      "é",       "\xE9",
            "\xFF\xFE", "\xEF\xBB\xBF", "\xED\xB2\x80", {"a\0", 2}};
        for (int round = 0; round < 400; ++round) {
            const std::string content = random.oneIn(3)
                                            ? random.anyBytes(random.below<std::size_t>(300))
                                            : random.text(pieces, random.below<std::size_t>(20));
            const Opened opened = open(content);
            QCOMPARE(bytes(*encode(opened.text, opened.facts.format)), bytes(content));
        }
    }

    void anEditChangesOnlyItsOwnBytes_data() { addEncodings(); }
    void anEditChangesOnlyItsOwnBytes()
    {
        QFETCH(const QString, name);
        const Format format{*Encoding::named(name)};
        std::vector<std::string_view> alphabet{"a", "\r\n", "\n", "\u00A0", "é", "ж",
                                               "λ", "表",   "한", "ก",      "ש", "😀"};
        std::erase_if(alphabet, [&](std::string_view c) { return !encode(Rope(c), format); });
        Random random(3);
        const std::array parts{random.text(alphabet, 4000), random.text(alphabet, 5),
                               random.text(alphabet, 300), random.text(alphabet, 7)};
        const auto stored = [&](std::size_t part) { return *encode(Rope(parts.at(part)), format); };
        const std::string junk = random.anyBytes(40);

        const Opened opened =
            open(stored(0) + stored(1) + stored(2) + junk, format.encoding, &random);
        QVERIFY(opened.text.toString().starts_with(parts[0] + parts[1] + parts[2]));
        const Rope edited = opened.text.replaced(
            {std::ssize(parts[0]), std::ssize(parts[0] + parts[1])}, Rope(parts[3]));
        QCOMPARE(bytes(*encode(edited, opened.facts.format)),
                 bytes(stored(0) + stored(3) + stored(2) + junk));
    }

    void detects_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("name");
        QTest::addColumn<bool>("withMark");
        const QString russian = "Вчера вечером мы долго гуляли по старому городу и говорили о "
                                "книгах, которые прочли этим летом.\n";
        const QString japanese =
            "昨日の夜、私たちは古い町を長い間歩きながら、この夏に読んだ本について話しました。\n";
        const auto row = [](const QString &text, const char *name, bool withMark = false) {
            QTest::addRow("%s %d %lld", name, withMark ? 1 : 0, static_cast<long long>(text.size()))
                << text.repeated(3) << name << withMark;
        };
        for (const char *name : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
            row(russian, name, true);
        for (const char *name :
             {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "Windows-1251", "KOI8-R"})
            row(russian, name);
        for (const char *name : {"UTF-16LE", "UTF-16BE", "Shift_JIS", "EUC-JP"})
            row(japanese, name);
        row("昨天晚上我们在老城里走了很久，谈论这个夏天读过的书，大家都觉得时间过得太快了。\n",
            "GB18030");
        row("昨天晚上我們在老城裡走了很久，談論這個夏天讀過的書，大家都覺得時間過得太快。\n",
            "Big5");
        row("L’été dernier, nous sommes allés à la forêt près de la rivière.\n", "Windows-1252");
    }

    void detects()
    {
        QFETCH(const QString, text);
        QFETCH(const QString, name);
        QFETCH(const bool, withMark);
        const Opened opened = open(encode(text.toStdString(), qPrintable(name), withMark));
        QCOMPARE(opened.facts.format.encoding.name(), name);
        QCOMPARE(QString::fromStdString(opened.text.toString()), text);
        QCOMPARE(opened.facts.announcement().contains("guess"), !withMark && name != "UTF-8");
    }

    void judgesByTheTextThatIsNotAscii()
    {
        const std::string plain = repeated("nothing but ASCII\n", 200'000);
        const std::string french =
            "Le café ouvre à neuf heures, et la crème brûlée est déjà prête.\n";
        QVERIFY(open(plain + encode(french, "Windows-1252") + plain).text.toString() ==
                plain + french + plain);
        const Opened stray = open("\xE9" + plain + repeated(french, 1000));
        QCOMPARE(stray.facts.announcement(), "1 byte is invalid in UTF-8; it is kept as it is.");
        for (const std::size_t lines : {70'000, 300'000}) {
            const std::string gap = repeated("nothing but ASCII\n", lines);
            QCOMPARE(open("\xE9" + gap + repeated(french, 3000)).facts.format.encoding.name(),
                     "UTF-8");
            QVERIFY(open("é" + gap + repeated(encode(french, "Windows-1252"), 3000)).facts.isGuess);
        }
        QCOMPARE(open("one.c\0two.c\0six.c\0ten.c\0"s).facts.format.encoding.name(), "UTF-8");
    }

    void charactersAndInvalidBytesAreCountedAcrossTheThreadsShares()
    {
        for (const std::string &odd : {"😀"s, "\xF0\x9F\x98"s, "\x80\x80\x80\x80\x80"s, "é\xA9"s}) {
            for (std::size_t before = 0; before <= odd.size(); ++before) {
                const std::string text = std::string(256 * KiB - before, 'a') + odd +
                                         std::string(768 * KiB - odd.size(), 'a') + odd + "a";
                const Opened opened = open(text, Encoding());
                QVERIFY(opened.text.toString() == text);
                QCOMPARE(opened.facts.invalidBytes, 2 * utf8::tally(odd).invalid);
            }
        }
        const std::string sparse = repeated(repeated("a", MiB - 1) + "表\\", 3);
        QVERIFY(open(encode(sparse, "Shift_JIS"), *Encoding::named("Shift_JIS")).text.toString() ==
                sparse);
    }

    void bytesThatWouldNotComeBackAreKeptAndAnnounced()
    {
        // Shift-JIS has two codes for this character, and only one is written.
        const Opened opened = open("\x87\x90 \x81\xE0", *Encoding::named("Shift_JIS"));
        QCOMPARE(opened.facts.invalidBytes, 2);
        QCOMPARE(bytes(*encode(opened.text, opened.facts.format)), "\x87\x90 \x81\xE0");
    }

    void namesWhatAnEncodingCannotHold()
    {
        const auto failed = encode(Rope("a\r\nb\n5 €"), {*Encoding::named("iso88591")});
        QCOMPARE(failed.error().message,
                 "ISO-8859-1 cannot hold the character “€” (U+20AC) on line 3.");
        QVERIFY(!encode(Rope("a\u200Bb"), {*Encoding::named("Windows-1252")}));
        QVERIFY(encode(Rope("a\xFF"), {*Encoding::named("UTF-16LE")})
                    .error()
                    .message.contains("invalid byte 0xFF"));
    }

    void statefulEncodingsAreReadAndSavedOnlyIfTheyComeBack()
    {
        for (const auto &[name, text] : {std::pair("ISO-2022-JP", "こんにちは 3\n"),
                                         {"ISO-2022-KR", "안녕하세요 3\n"},
                                         {"ISO-2022-CN", "你好世界 3\n"},
                                         {"HZ-GB-2312", "你好世界 3\n"}}) {
            const std::string content = encode(text, name);
            const Opened opened = open(content);
            QCOMPARE(opened.facts.format.encoding.name(), name);
            QCOMPARE(bytes(opened.text.toString()), text);
            QVERIFY(opened.facts.checkSavable(opened.facts.format.encoding));
            QCOMPARE(bytes(*encode(opened.text, opened.facts.format)), bytes(content));
        }
        const std::string late = repeated("plain\n", 300'000);
        QVERIFY(open(late + "\x1B$B$3\x1B(B").text.toString() == late + "こ");

        const Opened needless = open("\x1B$B$3\x1B(B\x1B$B$s\x1B(B");
        QCOMPARE(bytes(needless.text.toString()), "こん");
        QVERIFY(needless.facts.checkSavable(needless.facts.format.encoding)
                    .error()
                    .message.contains("not edited"));
        QVERIFY(needless.facts.checkSavable(Encoding()));
        QCOMPARE(open("\x1B[1mbold\x1B(B\x1B[m\n").facts.format.encoding.name(), "UTF-8");
    }

    void noEditChangesHowOtherTextReads_data() { addEncodings(); }
    void noEditChangesHowOtherTextReads()
    {
        QFETCH(const QString, name);
        const auto valid = [](const Rope &text) {
            return utf8::toQString(text.toString()).remove(QChar::ReplacementCharacter);
        };
        Random random(4);
        for (int round = 0; round < 20; ++round) {
            const std::string words = encode("one two", qPrintable(name));
            const Opened opened =
                open(words + random.anyBytes(random.below<std::size_t>(5)), *Encoding::named(name));
            const Rope &text = opened.text;
            const Offset at = text.boundaryAtOrBefore(random.below(text.size() + 1));
            // Stray bytes may join into a character of their own, but take nothing from others.
            const Rope edited = text.slice({at, text.size()}) + Rope("one two");
            if (const auto saved = encode(edited, opened.facts.format))
                QCOMPARE(valid(open(*saved, opened.facts.format.encoding).text), valid(edited));
            else
                QVERIFY(saved.error().message.contains("would now change how the text after it"));
        }
    }

    void shortFilesAreJudgedByWhatIsCommon_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("text");
        const auto row = [](const char *name, const char *text) {
            QTest::newRow(text) << name << text;
        };
        row("Windows-1252", "Grüße aus Köln");
        row("Windows-1252", "¿Dónde está el baño?");
        row("Windows-1252", "price: 5 €");
        row("Windows-1250", "Příliš žluťoučký kůň „úpěl“");
        row("Windows-1250", "Zażółć gęślą jaźń");
        row("Windows-1250", "Ţara noastră şi oamenii săi sunt frumoşi");
        row("Windows-1254", "“Günaydın” dedi, çocuğu işe götürdü");
        row("Windows-1253", "Άλλη μια μέρα… καλημέρα");
        row("Windows-1251", "Привет, мир");
        row("KOI8-R", "Доброе утро");
        row("Windows-1255", "שלום עולם");
        row("Shift_JIS", "こんにちは世界");
        row("EUC-JP", "東京〜大阪の切符です");
        row("GB18030", "你好，世界");
        row("Big5", "這是一個測試");
        row("EUC-KR", "안녕하세요");
    }

    void shortFilesAreJudgedByWhatIsCommon()
    {
        QFETCH(const QString, name);
        QFETCH(const QString, text);
        qputenv("LC_ALL", "C");
        QCOMPARE(
            utf8::toQString(open(encode(text.toStdString(), qPrintable(name))).text.toString()),
            text);
    }

    void theUsersLanguageDecidesADoubt()
    {
        qputenv("LC_ALL", "hr_HR.UTF-8");
        QCOMPARE(bytes(open("na\xE8in").text.toString()), "način");
        qputenv("LC_ALL", "fr_FR.UTF-8");
        QCOMPARE(bytes(open("na\xE8in").text.toString()), "naèin");
    }

    void knowsEveryLegacyNameThatUchardetGives()
    {
        const QString names =
            "BIG5 EUC-JP EUC-KR EUC-TW GB18030 IBM852 IBM855 IBM865 IBM866 ISO-8859-1 ISO-8859-2 "
            "ISO-8859-3 ISO-8859-4 ISO-8859-5 ISO-8859-6 ISO-8859-7 ISO-8859-8 ISO-8859-9 "
            "ISO-8859-10 ISO-8859-11 ISO-8859-13 ISO-8859-15 ISO-8859-16 KOI8-R MAC-CENTRALEUROPE "
            "MAC-CYRILLIC SHIFT_JIS TIS-620 UHC VISCII WINDOWS-1250 WINDOWS-1251 WINDOWS-1252 "
            "WINDOWS-1253 WINDOWS-1255 WINDOWS-1256 WINDOWS-1257 WINDOWS-1258";
        for (const QString &name : names.split(u' '))
            QVERIFY2(encodingOfUchardet(name), qPrintable(name));
        QCOMPARE(bytes(encode("똠", "cp949")), "\x8C\x63");
        QCOMPARE(bytes(encode("€", "cp874")), "\x80");
        QCOMPARE(bytes(encode("€", "cp950")), "\xA3\xE1");
    }

    void opensAFileUnderALease()
    {
        const Path path = freshFolder() / "leased";
        writeFile(path, "text");
        File holder = File::open(path, O_RDWR);
        (void)std::signal(SIGIO, SIG_IGN);
        if (fcntl(holder.descriptor(), F_SETLEASE, F_WRLCK) != 0)
            QSKIP("This file system has no leases.");
        const std::jthread yielding([&] {
            while (fcntl(holder.descriptor(), F_GETLEASE) == F_WRLCK)
                std::this_thread::yield();
            holder.close();
        });
        const auto reader = TextReader::open(path, {});
        VERIFY_OK(reader);
    }

    void refusesWhatIsNoFile()
    {
        const Path folder = freshFolder();
        QCOMPARE(mkfifo((folder / "pipe").c_str(), 0600), 0);
        QVERIFY(TextReader::open(folder, {}).error().message.contains("folder"));
        QVERIFY(TextReader::open(folder / "none", {}).error().message.contains("No such file"));
        QVERIFY(TextReader::open(folder / "pipe", {}).error().message.contains("pipe"));
        QVERIFY(TextReader::open("/dev/zero", {}, TextReader::Pipes::Accept)
                    .error()
                    .message.contains("device"));

        writeFile(folder / "sparse", "");
        std::filesystem::resize_file(folder / "sparse", std::uintmax_t{1} << 42U);
        Progress progress;
        QVERIFY(TextReader::open(folder / "sparse", {})
                    ->readAll(progress)
                    .error()
                    .message.contains("too large for memory"));
    }
};

QTEST_GUILESS_MAIN(EncodingsTest)
#include "tst_encodings.moc"
