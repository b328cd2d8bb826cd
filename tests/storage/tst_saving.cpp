#include "files/filesaver.h"
#include "openfile/openfile.h"
#include "support/testing.h"

#include <QProcess>
#include <QSignalSpy>

#include <fcntl.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

using namespace bodkin;
using namespace bodkin::testing;
namespace fs = std::filesystem;

namespace {

constexpr uid_t nobody = 65534;

std::ptrdiff_t countFiles(const Path &folder)
{
    return std::distance(fs::directory_iterator(folder), {});
}

} // namespace

class SavingTest : public QObject {
    Q_OBJECT

    Path m_folder;
    Path m_file;
    SaveOptions m_options;

    Result<FileStamp> save(const Path &path, std::string_view text = "the new text")
    {
        Progress progress;
        return saveText(path, Rope(text), {}, m_options, progress);
    }

    static void addSteps(bool withRestore)
    {
        QTest::addColumn<SaveStep>("step");
        QTest::addColumn<bool>("isLinked");
        QTest::newRow("create") << SaveStep::Create << false;
        QTest::newRow("write") << SaveStep::Write << false;
        QTest::newRow("sync") << SaveStep::Sync << false;
        QTest::newRow("rename") << SaveStep::Rename << false;
        QTest::newRow("write, linked") << SaveStep::Write << true;
        QTest::newRow("safe copy") << SaveStep::SafeCopy << true;
        QTest::newRow("overwrite") << SaveStep::Overwrite << true;
        if (withRestore)
            QTest::newRow("restore") << SaveStep::Restore << true;
    }

    static void type(OpenFile &file, std::string_view text)
    {
        QVERIFY(file.document().apply(Proposal{Edit::replacing(file.document().text(), {}, text)}));
    }

    static void finish(OpenFile &file) { QTRY_COMPARE(file.activity(), OpenFile::Activity::None); }

private slots:
    void init()
    {
        m_folder = freshFolder();
        m_file = m_folder / "file";
        m_options = {.safeFolder = freshFolder()};
        writeFile(m_file, "old");
    }

    void keepsLinksPermissionsOwnerAndAttributes()
    {
        fs::create_symlink("file", m_folder / "link");
        const bool hasAttribute = setxattr(m_file.c_str(), "user.note", "kept", 4, 0) == 0;
        const uid_t owner = chown(m_file.c_str(), nobody, nobody) == 0 ? nobody : getuid();
        fs::permissions(m_file, static_cast<fs::perms>(0751));
        const auto before = FileStamp::of(m_file);

        const auto stamp = save(m_folder / "link");
        VERIFY_OK(stamp);
        QVERIFY(*stamp == FileStamp::of(m_file));
        QVERIFY(before && stamp->inode != before->inode); // replaced, not overwritten
        QVERIFY(fs::is_symlink(m_folder / "link"));
        QCOMPARE(bytes(readFile(m_file)), "the new text");
        struct stat status{};
        stat(m_file.c_str(), &status);
        QCOMPARE(status.st_mode & ALLPERMS, 0751U);
        QCOMPARE(status.st_uid, owner);
        QCOMPARE(getxattr(m_file.c_str(), "user.note", nullptr, 0), hasAttribute ? 4 : -1);

        fs::create_hard_link(m_file, m_folder / "twin");
        QVERIFY(save(m_file, "both"));
        QCOMPARE(bytes(readFile(m_folder / "twin")), "both");
        QCOMPARE(countFiles(m_folder), 3);
        QCOMPARE(countFiles(m_options.safeFolder), 0);
    }

    void overwritesWhereAttributesCannotBeCopied()
    {
        const auto before = FileStamp::of(m_file);
        m_options.interfere = [](SaveStep step) {
            return step == SaveStep::Attributes ? EPERM : 0;
        };
        const auto stamp = save(m_file);
        QVERIFY(stamp && before && stamp->inode == before->inode);
        QCOMPARE(bytes(readFile(m_file)), "the new text");
    }

    void overwritingKeepsPrivilegesOrTellsOfTheirLoss()
    {
        // Revision 2, permitting CAP_NET_RAW.
        constexpr std::array<std::uint32_t, 5> capabilities{0x02000000, 1U << 13U};
        constexpr const char *name = "security.capability";
        fs::create_hard_link(m_file, m_folder / "twin");
        fs::permissions(m_file, static_cast<fs::perms>(02777));
        if (getuid() != 0)
            QSKIP("It takes two users.");
        const bool hasThem =
            setxattr(m_file.c_str(), name, capabilities.data(), sizeof capabilities, 0) == 0;
        QString told;
        m_options.warn = [&](const QString &loss) { told = loss; };
        QVERIFY(save(m_file) && told.isEmpty());
        QCOMPARE(static_cast<int>(fs::status(m_file).permissions()), 02777);
        QCOMPARE(getxattr(m_file.c_str(), name, nullptr, 0) > 0, hasThem);

        fs::permissions(m_folder.parent_path(), fs::perms::group_exec | fs::perms::others_exec,
                        fs::perm_options::add);
        fs::permissions(m_options.safeFolder, fs::perms::all);
        const pid_t child = fork();
        if (child == 0) {
            const bool isTold = setuid(nobody) == 0 && save(m_file) && told.contains("setgid") &&
                                told.contains("capabilities") == hasThem;
            _exit(isTold ? 0 : 1);
        }
        int status = 1;
        waitpid(child, &status, 0);
        QCOMPARE(status, 0);
    }

    void savesInAFolderThatCannotBeWritten()
    {
        fs::permissions(m_folder.parent_path(), fs::perms::group_exec | fs::perms::others_exec,
                        fs::perm_options::add);
        fs::permissions(m_options.safeFolder, fs::perms::all);
        fs::permissions(m_file, static_cast<fs::perms>(0666));
        fs::permissions(m_folder, static_cast<fs::perms>(0555));
        const pid_t child = fork();
        if (child == 0) // Permissions mean nothing to the superuser.
            _exit((getuid() != 0 || setuid(nobody) == 0) && save(m_file) &&
                          !save(m_folder / "other")
                      ? 0
                      : 1);
        int status = 1;
        waitpid(child, &status, 0);
        fs::permissions(m_folder, fs::perms::owner_all);
        QCOMPARE(status, 0);
        QCOMPARE(bytes(readFile(m_file)), "the new text");
    }

    void aFailureAtAnyStepLosesNothing_data() { addSteps(true); }
    void aFailureAtAnyStepLosesNothing()
    {
        QFETCH(const SaveStep, step);
        QFETCH(const bool, isLinked);
        if (isLinked)
            fs::create_hard_link(m_file, m_folder / "twin");
        m_options.expected = FileStamp::of(m_file);
        m_options.interfere = [&](SaveStep at) {
            return at == step || (step == SaveStep::Restore && at == SaveStep::Overwrite) ? ENOSPC
                                                                                          : 0;
        };
        const auto result = save(m_file);
        QVERIFY(!result && result.error().message.contains("No space left"));
        QCOMPARE(countFiles(m_folder), isLinked ? 2 : 1);

        const auto leftovers = SafeCopy::leftovers(m_options.safeFolder);
        QCOMPARE(leftovers.size(), step == SaveStep::Restore ? 1U : 0U);
        QCOMPARE(bytes(readFile(leftovers.empty() ? m_file : leftovers[0].content)), "old");
        if (leftovers.empty()) { // and the next try works
            m_options.interfere = nullptr;
            m_options.holdsExpected = [this] { return readFile(m_file) == "old"; };
            QVERIFY(save(m_file));
        } else {
            QVERIFY(result.error().message.contains(displayName(leftovers[0].content)));
        }
    }

    void aKillAtAnyStepLosesNothing_data() { addSteps(false); }
    void aKillAtAnyStepLosesNothing()
    {
        QFETCH(const SaveStep, step);
        QFETCH(const bool, isLinked);
        if (isLinked)
            fs::create_hard_link(m_file, m_folder / "twin");
        QCOMPARE(QProcess::execute(HELPER_DIR "/victim",
                                   {"save", displayName(m_file), displayName(m_options.safeFolder),
                                    QString::number(static_cast<int>(step))}),
                 -1);
        const auto leftovers = SafeCopy::leftovers(m_options.safeFolder);
        QCOMPARE(leftovers.size(), step == SaveStep::Overwrite ? 1U : 0U);
        QCOMPARE(bytes(readFile(leftovers.empty() ? m_file : leftovers[0].content)), "old");
        QVERIFY(leftovers.empty() || leftovers[0].original == m_file);
    }

    void namesTheCause()
    {
        QVERIFY(save(m_folder / "gone/file").error().message.contains("does not exist"));
        QVERIFY(save(m_folder).error().message.contains("not a regular file"));
        fs::permissions(m_file, fs::perms::owner_read);
        QVERIFY(save(m_file).error().message.contains("read-only"));
        QCOMPARE(bytes(readFile(m_file)), "old");
    }

    void neverOverwritesAFileThatChangedDuringTheSave()
    {
        m_options.expected = FileStamp::of(m_file);
        m_options.interfere = [&](SaveStep step) {
            if (step == SaveStep::Sync)
                writeFile(m_file, "theirs");
            return 0;
        };
        QCOMPARE(save(m_file).error().kind, Error::Kind::ChangedOnDisk);
        QCOMPARE(bytes(readFile(m_file)), "theirs");
    }

    void aCleanDocumentReloadsAndADirtyOneAsks()
    {
        OpenFile file;
        const QSignalSpy conflicts(&file, &OpenFile::conflicted);
        file.load(m_file);
        finish(file);
        writeFile(m_file, "theirs");
        QTRY_COMPARE(bytes(file.document().text().toString()), "theirs");
        QVERIFY(save(m_file, "replaced"));
        QTRY_COMPARE(bytes(file.document().text().toString()), "replaced");
        QVERIFY(!file.document().isModified());

        type(file, "mine ");
        writeFile(m_file, "theirs again");
        QTRY_COMPARE(conflicts.count(), 1);
        file.save(m_file, {});
        finish(file);
        QVERIFY(file.document().isModified());
        QCOMPARE(bytes(readFile(m_file)), "theirs again");
        file.save(m_file, {}, OpenFile::Overwrite::Always);
        finish(file);
        QVERIFY(!file.document().isModified());
        QCOMPARE(bytes(readFile(m_file)), "mine replaced");

        fs::remove(m_file);
        QTRY_VERIFY(file.document().isModified());
    }

    void aChangeThatKeepsSizeAndTimeIsNotOverwritten()
    {
        OpenFile file;
        file.load(m_file);
        finish(file);
        type(file, "mine ");
        fs::permissions(m_file, fs::perms::owner_all); // This is no change to the text.
        file.save(m_file, {});
        finish(file);
        QCOMPARE(bytes(readFile(m_file)), "mine old");

        type(file, "more ");
        const auto time = fs::last_write_time(m_file);
        do { // until the clock has moved on
            writeFile(m_file, "THEIR OW");
            fs::last_write_time(m_file, time);
        } while (FileStamp::of(m_file) == file.facts().stamp);
        file.save(m_file, {});
        finish(file);
        QCOMPARE(bytes(readFile(m_file)), "THEIR OW");
    }

    void aSignalWaitsUntilAnOverwriteIsDone()
    {
        fs::create_hard_link(m_file, m_folder / "twin");
        for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
            QCOMPARE(
                QProcess::execute(HELPER_DIR "/victim",
                                  {"save", displayName(m_file), displayName(m_options.safeFolder),
                                   QString::number(static_cast<int>(SaveStep::Overwrite)),
                                   QString::number(number)}),
                -1);
            QVERIFY(readFile(m_file) == std::string(3 * MiB, 'n'));
            QCOMPARE(countFiles(m_options.safeFolder), 0);
        }
    }

    void aCleanFileThatComesBackReloadsQuietly()
    {
        OpenFile file;
        const QSignalSpy conflicts(&file, &OpenFile::conflicted);
        const QSignalSpy losses(&file, &OpenFile::vanished);
        file.load(m_file);
        finish(file);
        fs::remove_all(m_folder);
        QTRY_COMPARE(losses.count(), 1);
        fs::create_directory(m_folder);
        writeFile(m_file, "other branch");
        QTRY_COMPARE(bytes(file.document().text().toString()), "other branch");
        QVERIFY(!file.document().isModified() && conflicts.isEmpty());
        file.document().undo();
        QCOMPARE(bytes(file.document().text().toString()), "old");
    }

    void aLargeFileThatGrowsIsReadFromWhereItEnded()
    {
        const std::string start = repeated("a line\n", 2'500'000) + "caf\xC3";
        writeFile(m_file, start);
        OpenFile file;
        const QSignalSpy growths(&file, &OpenFile::grew);
        file.load(m_file, Encoding());
        finish(file);
        const char *first = file.document().text().contiguous({0, 1}).value_or("").data();
        QCOMPARE(File::open(m_file, O_WRONLY | O_APPEND).write("\xA9\n"), 0);
        QTRY_COMPARE(growths.count(), 1);
        QVERIFY(file.document().text().toString() == start + "\xA9\n");
        QVERIFY(file.document().text().contiguous({0, 1}).value_or("").data() == first);
        QVERIFY(file.facts().invalidBytes == 0 && !file.document().isModified());
    }

    void aCompressedFileOpensReadOnly()
    {
        const std::string packed =
            QByteArray::fromHex("1f8b0800000000000003cb48cdc9c9e7020020303a3606000000")
                .toStdString();
        for (const std::size_t size : {packed.size(), packed.size() - 4}) {
            writeFile(m_file, packed.substr(0, size));
            OpenFile file;
            file.load(m_file);
            finish(file);
            QCOMPARE(bytes(file.document().text().toString()), "hello\n");
            QCOMPARE(file.facts().damage.isEmpty(), size == packed.size());
            QVERIFY(file.document().isReadOnly());
            file.save(m_file, {});
            finish(file);
            QCOMPARE(readFile(m_file).size(), size);
        }
    }

    void typingDuringASaveStaysUnsaved()
    {
        OpenFile file;
        type(file, "one");
        file.save(m_folder / "new", {});
        type(file, "two");
        finish(file);
        QCOMPARE(bytes(readFile(m_folder / "new")), "one");
        QVERIFY(file.document().isModified());
        file.document().undo();
        QVERIFY(!file.document().isModified());
    }

    void aLargeFileShowsBeforeItIsWhole()
    {
        writeFile(m_file, std::string(20 * MiB, 'x'));
        OpenFile file;
        std::vector<std::pair<Offset, bool>> seen;
        connect(&file.document(), &Document::changed, this, [&] {
            seen.emplace_back(file.document().text().size(), file.document().isReadOnly());
        });
        file.load(m_file);
        finish(file);
        QVERIFY(seen.front() == std::pair(MiB, true));
        QVERIFY(seen.back() == std::pair(20 * MiB, false));
        QVERIFY(!file.document().isModified());
    }
};

QTEST_GUILESS_MAIN(SavingTest)
#include "tst_saving.moc"
