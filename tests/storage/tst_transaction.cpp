#include "filesearch/foldersearch.h"
#include "support/testing.h"
#include "transaction/transaction.h"
#include "transaction/undoformat.h"

#include <QtEndian>

#include <fcntl.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <csignal>
#include <future>
#include <map>

using namespace bodkin;
using namespace bodkin::testing;
using namespace std::string_literals;

namespace {

using Contents = std::map<std::string, std::string>;

Contents contentsOf(const Path &folder)
{
    Contents contents;
    for (const auto &entry : std::filesystem::recursive_directory_iterator(folder)) {
        if (entry.is_regular_file())
            contents[entry.path().lexically_relative(folder)] = readFile(entry.path());
    }
    return contents;
}

/// Returns whether the process was killed.
bool inChild(FunctionRef<void()> work)
{
    const pid_t child = fork();
    if (child == 0) {
        work();
        _exit(0);
    }
    int status = 0;
    waitpid(child, &status, 0);
    return WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;
}

} // namespace

class TransactionTest : public QObject {
    Q_OBJECT

    Path m_folder;
    UndoOptions m_options;
    Contents m_before;
    Progress m_progress;
    int m_steps = 0;

    SearcherPtr searcher(const std::string &pattern, const char *id = "simd") const
    {
        return *Searcher::compile(
            {.matcher = matcher(id), .pattern = pattern, .overlapping = false});
    }

    std::vector<ReplaceTarget> targets(const Searcher &wanted) const
    {
        std::vector<ReplaceTarget> found;
        const auto take = [&](std::span<FileMatches> files, const SearchTotals &) {
            for (const FileMatches &file : files)
                found.push_back({file.source});
        };
        (void)searchFolders({.paths = {m_folder}, .threads = 1}, wanted, {}, take);
        return found;
    }

    Result<ReplaceReport> replace(const std::string &pattern = "old",
                                  const std::string &with = "newer", const char *id = "simd")
    {
        const SearcherPtr wanted = searcher(pattern, id);
        return replaceInFiles(targets(*wanted), *wanted, {with}, m_progress, {.undo = m_options});
    }

    Result<UndoReport> replayNext(undo::Direction way)
    {
        const auto record = nextRecord(way, m_options);
        return record ? replayRecord(*record, {way}, m_progress, m_options) : Error::failed("none");
    }
    Result<UndoReport> undo() { return replayNext(undo::Direction::Back); }
    Result<UndoReport> redo() { return replayNext(undo::Direction::Forward); }

    bool isUndone()
    {
        const auto report = undo();
        return report && report->isComplete() && contentsOf(m_folder) == m_before;
    }

    /// Calls `act` at each step, with its number from 0.
    void interfere(const std::function<int(int)> &act)
    {
        m_steps = 0;
        m_options.interfereWithSave = [=, this](SaveStep) { return act ? act(m_steps++) : 0; };
        m_options.interfereWithRecord = [=, this](RecordStep) { return act ? act(m_steps++) : 0; };
    }

    bool hasNoRecord() const
    {
        return std::ranges::all_of(RecordFile::list(m_options.folder), [](const RecordFile &own) {
            return RecordFile::isNote(own.state()) || own.state() == RecordFile::State::Undone;
        });
    }

    bool hasNoLitter() const
    {
        return !exists(m_options.safeFolder) || is_empty(m_options.safeFolder);
    }

    /// Its paths are led to this test's folder, which takes new hashes for the frames.
    void installRecord(const std::string &sample, const char *folder) const
    {
        QByteArray record =
            QByteArray::fromHex(bytes(readFile(SOURCE_DIR "/tests/storage/" + sample)));
        record.replace(folder, "/proc/self/cwd");
        for (qsizetype at = record.indexOf('\n') + 1; at < record.size();) {
            const auto length = qFromLittleEndian<qint64>(&record[at]);
            undo::Digester digester;
            digester.add({&record[at + 8], static_cast<std::size_t>(length)});
            qToLittleEndian<quint64>(digester.digest().hash, &record[at + 8 + length]);
            at += length + 16;
        }
        current_path(m_folder);
        create_directory(m_options.folder);
        writeFile(m_options.folder / "01798106000000000000.done", record.toStdString());
    }

private slots:
    void init()
    {
        m_folder = freshFolder();
        const Path state = freshFolder();
        m_options = {.folder = state / "undo", .safeFolder = state / "safe", .threads = 1};
        create_directory(m_folder / "sub");
        writeFile(m_folder / "a", "\xEF\xBB\xBFold old\r\nbad \xFF old");
        writeFile(m_folder / "linked", "an old link\n");
        create_hard_link(m_folder / "linked", m_folder / "sub/link");
        writeFile(m_folder / "sub/wide", "\xFF\xFEo\0l\0d\0\n\0"s);
        writeFile(m_folder / "untouched", "nothing");
        m_before = contentsOf(m_folder);
    }

    void replacesAndUndoesKeepingWhatSavesKeep()
    {
        chmod((m_folder / "a").c_str(), 0751);
        const bool hasAttribute = setxattr((m_folder / "a").c_str(), "user.x", "y", 1, 0) == 0;
        const auto report = replace();
        VERIFY_OK(report);
        QCOMPARE(describeMatches(report->matches, report->changedFiles), "5 matches in 3 files");
        QVERIFY(contentsOf(m_folder) ==
                Contents({{"a", "\xEF\xBB\xBFnewer newer\r\nbad \xFF newer"},
                          {"linked", "an newer link\n"},
                          {"sub/link", "an newer link\n"},
                          {"sub/wide", "\xFF\xFEn\0e\0w\0e\0r\0\n\0"s},
                          {"untouched", "nothing"}}));
        QCOMPARE(undoRecords(m_options).at(0).description(),
                 "“old” → “newer”: 5 matches in 3 files under " + displayName(canonical(m_folder)));
        using enum std::filesystem::perms;
        QCOMPARE(status(m_options.folder).permissions(), owner_all);
        QCOMPARE(status(RecordFile::list(m_options.folder).at(0).path()).permissions(),
                 owner_read | owner_write);

        QVERIFY(isUndone() && undoRecords(m_options).empty());
        QCOMPARE(static_cast<int>(status(m_folder / "a").permissions()), 0751);
        QCOMPARE(getxattr((m_folder / "a").c_str(), "user.x", nullptr, 0) == 1, hasAttribute);
        QCOMPARE(hard_link_count(m_folder / "linked"), 2U);
    }

    void undoesInAnyEncoding()
    {
        Random random(3);
        constexpr std::array<std::string_view, 7> words{"日本語", "の",   "old", " ",
                                                        "\n",     "\r\n", "古"};
        for (const char *name : {"UTF-8", "UTF-16BE", "UTF-32LE", "Shift_JIS", "ISO-2022-JP"}) {
            const Encoding encoding = *Encoding::named(name);
            const auto save = [&](const Path &path, const QString &text) {
                return saveText(path, Rope(text.toStdString()), {encoding, false, encoding}, {},
                                m_progress);
            };
            QString text = QString::fromStdString(random.text(words, 120'000));
            QVERIFY(save(m_folder / "a", text));
            m_before = contentsOf(m_folder);
            const std::array target{ReplaceTarget{{.path = m_folder / "a", .encoding = encoding}}};
            const auto report =
                replaceInFiles(target, *searcher("古"), {"new"}, m_progress, {.undo = m_options});
            VERIFY_OK(report);
            const Path expected = freshFolder() / "expected";
            QVERIFY(save(expected, text.replace("古", "new")));
            QVERIFY2(readFile(m_folder / "a") == readFile(expected) && isUndone(), name);
            QVERIFY2(redo() && readFile(m_folder / "a") == readFile(expected), name);
        }
    }

    void replacesOnlyWhatIsChosen()
    {
        const SearcherPtr wanted = searcher("o(ld)", "regex");
        auto chosen = targets(*wanted);
        chosen.at(0).choice.set(1, false);
        chosen.back().choice.setAll(false);
        const auto report =
            replaceInFiles(chosen, *wanted, {"$1\\#"}, m_progress, {.undo = m_options});
        VERIFY_OK(report);
        QCOMPARE(report->changedFiles, 2);
        QCOMPARE(bytes(readFile(m_folder / "a")), "\xEF\xBB\xBFld1 old\r\nbad \xFF ld2");
        QVERIFY(readFile(m_folder / "sub/wide") == m_before["sub/wide"] && isUndone());
    }

    void oneBadFileChangesNothing()
    {
        const auto isRefused = [&](const Result<ReplaceReport> &report, const char *words) {
            return !report && report.error().message.contains(words) &&
                   report.error().message.endsWith("No file was changed.") &&
                   contentsOf(m_folder) == m_before && hasNoRecord();
        };
        writeFile(m_folder / "z", "un caf\xE9 tr\xE8s old, d\xE9j\xE0 pr\xEAt");
        m_before = contentsOf(m_folder);
        QVERIFY(isRefused(replace("old", "日"), "/z: Windows-1252 cannot hold"));

        const auto previewed = targets(*searcher("old"));
        writeFile(m_folder / "z", m_before["z"] = "old, and edited");
        QVERIFY(isRefused(
            replaceInFiles(previewed, *searcher("old"), {"x"}, m_progress, {.undo = m_options}),
            "/z: The file has changed"));

        // Even at the last moment, when others are in place already.
        m_options.interfereWithSave = [&](SaveStep step) {
            if (step == SaveStep::Rename)
                writeFile(m_folder / "z", m_before["z"] = "old, and edited again");
            return 0;
        };
        QVERIFY(isRefused(replace(), "/z: Another program has changed"));

        interfere({});
        chmod((m_folder / "z").c_str(), 0444);
        QVERIFY(isRefused(replace(), "/z: Cannot save: the file is read-only"));
    }

    void survivesAFailureAtEachStep_data()
    {
        QTest::addColumn<bool>("lasts");
        QTest::newRow("once") << false;
        QTest::newRow("from then on") << true;
    }

    void survivesAFailureAtEachStep()
    {
        QFETCH(const bool, lasts);
        int failures = 0;
        for (int step = 0, steps = 0; step <= steps; ++step) {
            interfere([=](int now) { return now == step || (lasts && now > step) ? ENOSPC : 0; });
            const auto report = replace();
            steps = m_steps;
            interfere({});
            failures += report ? 0 : 1;
            QVERIFY(report || report.error().message.contains("No space left"));
            if (!report && report.error().message.endsWith("No file was changed."))
                QVERIFY(contentsOf(m_folder) == m_before);
            else
                QVERIFY2((report || unfinishedReplaces(m_options).size() == 1) && isUndone(),
                         qPrintable(QString::number(step)));
            QVERIFY(hasNoRecord() && hasNoLitter());
        }
        QVERIFY(failures > 15);

        for (int step = 0, steps = 0; step <= steps; ++step) {
            QVERIFY(replace());
            interfere([=](int now) { return now == step || (lasts && now > step) ? ENOSPC : 0; });
            (void)undo();
            steps = m_steps;
            interfere({});
            QVERIFY2(undoRecords(m_options).empty() || isUndone(),
                     qPrintable(QString::number(step)));
            QVERIFY(contentsOf(m_folder) == m_before && hasNoLitter());
        }
    }

    void survivesAKillAtEachStep()
    {
        const auto isKilledAt = [&](int step, FunctionRef<void()> work) {
            return inChild([&] {
                interfere([=](int now) { return now == step ? std::raise(SIGKILL) : 0; });
                work();
            });
        };
        int step = 0;
        for (; isKilledAt(step, [&] { (void)replace(); }); ++step) {
            const auto told = unfinishedReplaces(m_options);
            QCOMPARE(told.size(), step < 2 ? 0U : 1U); // Before that, the record says nothing.
            if (!told.empty() && told[0].needsDecision)
                QVERIFY(unfinishedReplaces(m_options).size() == 1 && isUndone());
            QVERIFY(contentsOf(m_folder) == m_before && hasNoLitter());
            QVERIFY(unfinishedReplaces(m_options).empty());
        }
        QVERIFY(step > 18);

        for (step = 0; isKilledAt(step, [&] { (void)undo(); }); ++step) {
            QCOMPARE(unfinishedReplaces(m_options).size(), step == 0 ? 0U : 1U);
            QVERIFY(isUndone() && hasNoLitter() && replace());
        }
        QVERIFY(step > 12 && contentsOf(m_folder) == m_before);

        for (step = 0; isKilledAt(step, [&] { (void)redo(); }); ++step) {
            QCOMPARE(unfinishedReplaces(m_options).size(), step == 0 ? 0U : 1U);
            QVERIFY((step % 2 != 0 || redo()) && isUndone() && hasNoLitter());
        }
        QVERIFY(step > 12 && readFile(m_folder / "linked") == "an newer link\n");
    }

    void mendsAFileThatWasHalfOverwritten()
    {
        for (const std::string content : {"an newelink\n", "edited by hand\n"}) {
            init();
            QVERIFY(inChild([&] {
                m_options.interfereWithSave = [](SaveStep step) {
                    return step == SaveStep::Overwrite ? std::raise(SIGKILL) : 0;
                };
                (void)replace();
            }));
            writeFile(m_folder / "linked", content);
            const bool isTorn = content.starts_with("an");
            QCOMPARE(isUndone(), isTorn);
            QCOMPARE(SafeCopy::leftovers(m_options.safeFolder).empty(), isTorn);
            QVERIFY(isTorn || readFile(m_folder / "linked") == content);
        }
    }

    void aReplaceAtWorkIsLeftAlone()
    {
        int told = 0;
        int undone = 0;
        m_options.interfereWithSave = [&](SaveStep) {
            const UndoOptions other{m_options.folder, m_options.safeFolder};
            told += static_cast<int>(unfinishedReplaces(other).size());
            const auto record = nextRecord(undo::Direction::Back, other);
            undone += record && replayRecord(*record, {}, m_progress, other) ? 1 : 0;
            return 0;
        };
        QVERIFY(replace() && told == 0 && undone == 0);
    }

    void twoSavesOfOneVersionCannotBothSucceed()
    {
        const Path path = m_folder / "a";
        FileSaver second({.expected = FileStamp::of(path)});
        QVERIFY(second.begin(path) && second.write("second") && second.prepare());
        // The second gets its chance between the first's last look and its rename.
        std::future<Result<FileStamp>> other;
        FileSaver first({.expected = FileStamp::of(path), .interfere = [&](SaveStep step) {
                             if (step == SaveStep::Rename) {
                                 other = std::async(std::launch::async,
                                                    [&] { return second.commit(); });
                                 other.wait_for(std::chrono::milliseconds(50));
                             }
                             return 0;
                         }});
        QVERIFY(first.begin(path) && first.write("first") && first.commit());
        const auto late = other.get();
        QVERIFY(!late && late.error().kind == Error::Kind::ChangedOnDisk);
        QCOMPARE(bytes(readFile(path)), "first");
    }

    void aReplaceWaitsWhileAnotherPutsFilesInPlace()
    {
        bool isTaken = true;
        m_options.interfereWithSave = [&](SaveStep step) {
            Progress impatient;
            impatient.cancel();
            if (step == SaveStep::Rename)
                isTaken = isTaken && !RecordFile::awaitTurn(m_options.folder, impatient);
            return 0;
        };
        QVERIFY(replace() && isUndone() && isTaken);
    }

    void aRecordThatWasNotWantedGoesEvenAfterAKill()
    {
        const SearcherPtr wanted = searcher("old");
        const auto isKilled = [&] {
            return inChild([&] {
                m_options.interfereWithSave = [](SaveStep step) {
                    return step == SaveStep::Overwrite ? std::raise(SIGKILL) : 0;
                };
                (void)replaceInFiles(
                    targets(*wanted), *wanted, {"new"}, m_progress,
                    {.record = ReplaceOptions::Record::Discard, .undo = m_options});
            });
        };
        QVERIFY(isKilled() && isUndone() && RecordFile::list(m_options.folder).empty());
        QVERIFY(isKilled() && keepAsItIs(unfinishedReplaces(m_options).at(0).record, m_options));
        QVERIFY(hasNoLitter() && takeNoteOfLastReplace(m_options) && is_empty(m_options.folder));
    }

    void aDocumentsEditsAreUndoneOnceTheyAreSaved()
    {
        const Path path = m_folder / "sub/wide";
        const Encoding wide(Encoding::Type::Utf16Le);
        const std::array document{
            ReplaceTarget{.source = {.path = path, .text = Rope("old!")},
                          .format = {wide, true, wide},
                          .edit = Edit::replacing(Rope("old!"), {0, 3}, "é")}};
        QVERIFY(replaceInFiles(document, *searcher("old"), {"é"}, m_progress, {.undo = m_options}));
        QVERIFY(contentsOf(m_folder) == m_before);
        const auto report = undo();
        QVERIFY(report && report->isComplete() && report->neverSaved.size() == 1 && redo());
        QVERIFY(contentsOf(m_folder) == m_before);
        writeFile(path, "\xFF\xFE\xE9\0!\0"s);
        QCOMPARE(undo()->restored, 1);
        QCOMPARE(bytes(readFile(path)), bytes("\xFF\xFEo\0l\0d\0!\0"s));
    }

    void undoLeavesAFileThatHasChanged()
    {
        QVERIFY(replace("nothing", "something") && replace());
        const std::string replaced = readFile(m_folder / "a");
        writeFile(m_folder / "a", std::string(replaced.size(), 'x'));
        auto report = undo();
        QCOMPARE(report->restored, 2);
        QVERIFY(report->changedSince == std::vector{canonical(m_folder / "a")});
        QVERIFY(readFile(m_folder / "a").starts_with("xxx"));

        QCOMPARE(nextRecord(undo::Direction::Back, m_options).value_or(UndoRecord()).pattern,
                 "nothing");
        writeFile(m_folder / "a", replaced);
        QCOMPARE(undo()->restored, 1);
        QVERIFY(isUndone());
    }

    void recordsAreSmallAndKeepToTheBudget()
    {
        writeFile(m_folder / "a", repeated(repeated("some text\n", 50'000) + "old", 10));
        QVERIFY(replace());
        const auto size =
            static_cast<Offset>(file_size(RecordFile::list(m_options.folder)[0].path()));
        QVERIFY(size < 1000);
        writeFile(m_folder / "a", "newer");
        m_options.mostRecords = 3;
        for (int i = 0; i < 4; ++i)
            QVERIFY(replace("newer", "newer!"));
        QCOMPARE(undoRecords(m_options).size(), 3U);
        m_options.budget = 1;
        QVERIFY(replace("newer", "newest"));
        QCOMPARE(undoRecords(m_options).size(), 1U);
        QCOMPARE(undoRecords(m_options)[0].replacement, "newest");
    }

    void aDamagedRecordChangesNothing()
    {
        QVERIFY(replace());
        const Contents after = contentsOf(m_folder);
        const Path path = RecordFile::list(m_options.folder).at(0).path();
        const std::string record = readFile(path);
        for (std::size_t at = 0; at < record.size(); ++at) {
            std::string damaged = record;
            damaged[at] ^= 0x10;
            writeFile(path, at % 5 == 4 ? record.substr(0, at) : damaged);
            const auto report = undo();
            QVERIFY(!report && report.error().message.contains("damaged"));
        }
        QVERIFY(contentsOf(m_folder) == after);
    }

    void readsVersion1()
    {
        writeFile(
            m_folder / "record",
            QByteArray::fromHex(bytes(readFile(SOURCE_DIR "/tests/storage/version1.undo.hex")))
                .toStdString());
        writeFile(m_folder / "a", "a newer text");
        const File record = File::open(m_folder / "record", O_RDONLY);
        const auto [head, totals] =
            undo::readEnds(record).value_or(std::pair<undo::Head, undo::Totals>());
        QVERIFY(head.pattern == "old" && head.folder == "/home/me" && totals.matches == 1);
        const undo::Contents contents = undo::readContents(record);
        QVERIFY(contents.isComplete && contents.entries.size() == 2 &&
                !contents.entries[0].isChanged);
        QCOMPARE(contents.entries[1].path, "/home/me/b");
        std::string old;
        const Status status =
            undo::restore(record, contents.entries[1], File::open(m_folder / "a", O_RDONLY),
                          [&](std::string_view part) {
                              old += part;
                              return Status();
                          });
        VERIFY_OK(status);
        QCOMPARE(bytes(old), "a old text");
    }

    void undoesWhatTheFirstReleaseRecorded()
    {
        installRecord("version1.released.hex", "/tmp/bodkin-v1");
        m_before["a"] = "old old\r\nbad \xFF old";
        writeFile("a", "newer newer\r\nbad \xFF newer");
        writeFile("sub/wide", "\xFF\xFEn\0e\0w\0e\0r\0\n\0"s);
        QVERIFY(isUndone());
        QVERIFY(!redo() && is_empty(m_options.folder));
        std::filesystem::current_path("/");
    }

    /// The editor wrote it, with "open" as a document that was saved afterwards.
    void undoesAndRedoesAReleasedRecordOfVersion2()
    {
        installRecord("version2.released.hex", "/tmp/bodkin-v2");
        m_before["a"] = "old old\r\nbad \xFF old";
        m_before["open"] = "an old one\n";
        writeFile("a", "newer newer\r\nbad \xFF newer");
        writeFile("open", "an newer one\n");
        writeFile("sub/wide", "\xFF\xFEn\0e\0w\0e\0r\0\n\0"s);
        const Contents after = contentsOf(m_folder);
        QVERIFY(isUndone());
        QVERIFY(redo() && contentsOf(m_folder) == after);
        std::filesystem::current_path("/");
    }
};

QTEST_GUILESS_MAIN(TransactionTest)
#include "tst_transaction.moc"
