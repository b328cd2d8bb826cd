#include "commandline/clifixture.h"

using namespace bodkin;
using namespace bodkin::testing;

class RepositoriesTest : public QObject, CliFixture {
    Q_OBJECT

    QByteArray checksums()
    {
        shell("find . -type f | sort | xargs cksum");
        return m_out;
    }

private slots:
    /// `store` is the git folder of the work tree `apart`.
    void init()
    {
        m_folder = freshFolder();
        QCOMPARE(shell(R"(set -e
            git init -q -b main tree; echo main >tree/file; git -C tree add .
            git -C tree -c user.name=n -c user.email=n@example.invalid commit -qm main
            git clone -q --bare tree bare; git clone -q --separate-git-dir store tree apart
            git -C bare worktree add -q inner; ln -s bare/packed-refs link; ln -s store/refs refs)"),
                 0);
    }

    void theirOwnFilesAreNeverRewritten_data()
    {
        QTest::addColumn<QString>("folder");
        QTest::addColumn<QString>("paths");
        const auto add = [](const char *folder, const char *paths) {
            QTest::addRow("%s in %s", paths, folder) << folder << paths;
        };
        for (const char *folder : {"bare", "store", "tree/.git"}) {
            for (const char *paths : {"*", "HEAD", "refs", "objects/*/*"})
                add(folder, paths);
        }
        add("store/refs/heads", ".");
        for (const char *paths : {"bare/config", "tree/file */HEAD", "link", "refs",
                                  "apart/file apart/.git", "--files-from list"})
            add(".", paths);
    }

    void theirOwnFilesAreNeverRewritten()
    {
        QFETCH(const QString, folder);
        QFETCH(const QString, paths);
        writeFile(m_folder / "list", "tree/file\nstore/HEAD\n");
        const QByteArray before = checksums();
        for (const char *how : {"--in-place", "--check"}) {
            QCOMPARE(
                shell(QString(R"(cd %1; "$0" replace %2 main trunk %3)").arg(folder, how, paths)),
                2);
            QVERIFY2(m_err.contains("the store of a version control system"), m_err.constData());
        }
        QCOMPARE(checksums(), before);
    }

    void whatPeopleEditStillIs()
    {
        QCOMPARE(run({"replace", "--check", "main", "trunk", "."}), 1);
        QCOMPARE(m_out, "./apart/file\n./tree/file\n");
        QCOMPARE(run({"replace", "main", "trunk", "bare/HEAD"}), 0);
        QCOMPARE(m_out, "ref: refs/heads/trunk\n");
        writeFile(m_folder / "tree/.git/config", "# main\n");
        for (const char *path :
             {"bare/inner/file", "tree/.git/config", "tree/.git/COMMIT_EDITMSG"}) {
            QCOMPARE(run({"replace", "--in-place", "main", "trunk", path}), 0);
            QVERIFY2(readFile(m_folder / path).ends_with("trunk\n"), path);
        }
    }
};

QTEST_GUILESS_MAIN(RepositoriesTest)
#include "tst_repositories.moc"
