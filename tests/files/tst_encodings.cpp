#include "files/textreader.h"
#include "files/textwriter.h"
#include "support/testing.h"
#include "text/utf8.h"

#include <sys/stat.h>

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
            for (const QString &name : names)
                QTest::newRow(qPrintable(name)) << name;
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
        for (const char *name : {"UTF-8", "UTF-16LE", "UTF-16BE", "Windows-1251", "KOI8-R"})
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
        const std::string sparse = repeated(std::string(MiB - 1, 'a') + "表\\", 3);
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
        QVERIFY(!Encoding::named("ISO-2022-JP"));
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
