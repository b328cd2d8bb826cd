#include "files/filesaver.h"
#include "openfile/openfile.h"
#include "support/testing.h"

#include <QDir>
#include <QProcess>

#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

using namespace bodkin;
using namespace bodkin::testing;
namespace fs = std::filesystem;

namespace {

std::atomic<bool> lockLikeNfs = false;
std::atomic<int> lockError = 0;

} // namespace

/// Stands in for the C library's, so that a test can have another file system's rules.
int lockStandIn(int descriptor, int operation) __asm__("flock");
int lockStandIn(int descriptor, int operation)
{
    const bool isRefused = lockLikeNfs && (fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY;
    errno = isRefused ? EBADF : lockError.load();
    return errno != 0 ? -1 : static_cast<int>(syscall(SYS_flock, descriptor, operation));
}

class RecoveryTest : public QObject {
    Q_OBJECT

    Path m_folder;
    Path m_file;
    const std::string m_large = repeated("a line of a large file\n", 100'000);

    QStringList journals() const { return QDir(displayName(m_folder)).entryList({"*.recovery"}); }
    Path journal() const { return m_folder / toPath(journals().value(0)); }

    Result<Recovered> recover() const
    {
        const auto orphans = Orphan::claimAll(m_folder);
        Progress progress;
        return orphans.size() == 1 ? orphans[0]->recover(progress) : Error::failed("no orphan");
    }

    void killWhileEditing(const Path &path) const
    {
        QProcess victim;
        victim.start(HELPER_DIR "/victim", {"edit", displayName(path), displayName(m_folder)});
        QTRY_COMPARE_WITH_TIMEOUT(journals().size(), 1, 30'000);
        QVERIFY(Orphan::claimAll(m_folder).empty()); // It is a running editor's.
        victim.kill();
        victim.waitForFinished();
    }

    /// As for a file that is too large to be recorded whole.
    void recordWithBase() const
    {
        const Rope base(m_large);
        QVERIFY(Journal(m_folder, m_file, {}, base, MiB).record(base + Rope("edited")));
    }

private slots:
    void init()
    {
        m_folder = freshFolder() / "recovery";
        m_file = freshFolder() / "file\xE9";
    }

    void bringsBackAnUntitledDocument()
    {
        killWhileEditing({});
        QCOMPARE(fs::status(m_folder).permissions(), fs::perms::owner_all);
        QCOMPARE(fs::status(journal()).permissions(),
                 fs::perms::owner_read | fs::perms::owner_write);
        QCOMPARE(bytes(recover()->text.toString()), "edited");
    }

    void neverAppliesEditsToAChangedFile()
    {
        m_file.replace_filename("large");
        writeFile(m_file, m_large);
        recordWithBase();
        QVERIFY(fs::file_size(journal()) < 1000);
        QVERIFY(recover()->text.toString() == m_large + "edited");

        const auto time = fs::last_write_time(m_file);
        writeFile(m_file, 'A' + m_large.substr(1));
        fs::last_write_time(m_file, time);
        const auto typed = recover();
        QVERIFY(typed->isPartial && typed->path.empty());
        QVERIFY(typed->text.size() < 100 &&
                typed->text.toString().ends_with(" of the file …]\nedited"));
    }

    void editsOutliveASaveThatWasKilledWhileOverwriting()
    {
        m_file.replace_filename("large");
        writeFile(m_file, m_large);
        fs::create_hard_link(m_file, m_file.parent_path() / "twin");
        recordWithBase();
        const Path safe = freshFolder();
        QCOMPARE(QProcess::execute(HELPER_DIR "/victim",
                                   {"save", displayName(m_file), displayName(safe),
                                    QString::number(static_cast<int>(SaveStep::Overwrite))}),
                 -1);
        Progress progress;
        const auto recovered = Orphan::claimAll(m_folder).at(0)->recover(progress, safe);
        QVERIFY(recovered && recovered->isDetached &&
                recovered->text.toString() == m_large + "edited");
    }

    void anOrdinaryFilesEditsOutliveAChangeToIt()
    {
        m_file.replace_filename("small");
        writeFile(m_file, m_large);
        killWhileEditing(m_file);
        QCOMPARE(recover()->path, m_file);
        writeFile(m_file, "other");
        const auto recovered = recover();
        QVERIFY(recovered->isDetached && recovered->path.empty());
        QVERIFY(recovered->text.toString() == m_large + "edited");
    }

    void followsRandomEditsAndUndoAtTheirCost()
    {
        Random random(1);
        writeFile(m_file, m_large);
        std::vector<Rope> versions{Rope(m_large)};
        {
            Journal writer(m_folder, m_file, {}, versions[0], MiB);
            for (int round = 0; round < 60; ++round) {
                const Rope &from = random.oneIn(9) ? versions[0] : versions.back();
                const Offset at = random.below(from.size());
                const Range range =
                    Range{at, at + random.below(random.oneIn(5) ? 200'000 : 9)}.clampedTo(
                        from.all());
                versions.push_back(from.replaced(
                    range, random.oneIn(4)
                               ? from.slice(random.rangeIn(from.size())).slice({0, 100'000})
                               : Rope(random.anyBytes(9))));
                QVERIFY(writer.record(versions.back()));
            }
        }
        QVERIFY(fs::file_size(journal()) < m_large.size() / 4);
        QVERIFY(recover()->text.toString() == versions.back().toString());
    }

    void isOfferedWhereLocksWorkAsOnNfs()
    {
        lockLikeNfs = true;
        killWhileEditing({});
        QCOMPARE(Orphan::claimAll(m_folder).size(), 1U);
        lockLikeNfs = false;
        lockError = ENOLCK;
        QCOMPARE(Orphan::claimAll(m_folder).size(), 1U);
        lockError = 0;
    }

    void aTornTailGivesTheLastWholeVersion()
    {
        std::vector<std::pair<std::uintmax_t, std::string>> versions;
        {
            Journal writer(m_folder, {}, {}, {});
            Rope text;
            for (const char *word : {"one ", "two ", "three"}) {
                text = text + Rope(word);
                QVERIFY(writer.record(text));
                versions.emplace_back(fs::file_size(journal()), text.toString());
            }
        }
        for (auto size = versions.back().first; size >= versions.front().first; --size) {
            fs::resize_file(journal(), size);
            if (size < versions.back().first)
                versions.pop_back();
            QCOMPARE(bytes(recover()->text.toString()), bytes(versions.back().second));
        }
    }

    void startsAfreshRatherThanGrow()
    {
        std::optional<Journal> writer(std::in_place, m_folder, Path(), Format(), std::nullopt);
        for (char c = 'a'; c <= 'l'; ++c)
            QVERIFY(writer->record(Rope(std::string(4 * MiB, c))));
        writer.reset();
        QVERIFY(fs::file_size(journal()) < 30 * MiB);
        QVERIFY(recover()->text.toString() == std::string(4 * MiB, 'l'));
    }

    void anOrphanGoesOnlyOnceItsWorkIsSafeAgain()
    {
        killWhileEditing({});
        const QStringList before = journals();
        {
            OpenFile file(nullptr, m_folder);
            file.recover(Orphan::claimAll(m_folder).at(0));
            QTRY_VERIFY(file.document().isModified());
            QCOMPARE(journals(), before);
            QTRY_VERIFY(journals().size() == 1 && journals() != before);
            file.save(m_file, {});
            QTRY_VERIFY(journals().isEmpty());
        }
        QCOMPARE(bytes(readFile(m_file)), "edited");
    }

    /// A sample of the released format, which must stay readable.
    void readsVersion1()
    {
        fs::create_directories(m_folder);
        writeFile(
            m_folder / "old.recovery",
            QByteArray::fromHex(bytes(readFile(SOURCE_DIR "/tests/storage/version1.recovery.hex")))
                .toStdString());
        const auto recovered = recover();
        VERIFY_OK(recovered);
        QCOMPARE(recovered->facts.format.description(), "UTF-16LE with BOM");
        QCOMPARE(bytes(recovered->text.toString()),
                 bytes("first " + std::string(600, '.') + " last"));

        writeFile(m_folder / "old.recovery", "bodkin-recovery 2\n");
        QVERIFY(Orphan::claimAll(m_folder).empty());
        QVERIFY(fs::exists(m_folder / "old.recovery"));
    }
};

QTEST_GUILESS_MAIN(RecoveryTest)
#include "tst_recovery.moc"
