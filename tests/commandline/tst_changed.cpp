#include "commandline/clifixture.h"

using namespace bodkin;
using namespace bodkin::testing;

class ChangedTest : public QObject, CliFixture {
    Q_OBJECT

    int inRepository(const QString &script) { return shell("cd r && " + script); }

private slots:
    /// The branch `topic` is checked out, and `main` has gone on since it began.
    void init()
    {
        m_folder = freshFolder();
        QCOMPARE(shell(R"(set -e
            git init -q -b main r; cd r
            git config user.name n; git config user.email n@example.invalid
            change() { echo x >>$1; git commit -qam "$1..."; }
            for name in dirty early late onmain same; do echo x >$name; done
            git add .; git commit -qm start; git branch topic
            change onmain
            git checkout -q topic; change early; git tag early; change late
            echo x >>dirty; echo x >new)"),
                 0);
    }

    void takesARange_data()
    {
        QTest::addColumn<QString>("range");
        QTest::addColumn<QByteArray>("files");
        const auto add = [](const char *range, const QByteArray &files) {
            QTest::newRow(range) << range << files;
        };
        add("main", "dirty early late new onmain");
        add("main..", "dirty early late new onmain");
        add("main...", "dirty early late new");
        add("main...HEAD", "dirty early late new");
        add("main...topic", "early late");
        add("main...early", "early");
        add("main..early", "early onmain");
        add("...main", "onmain");
        add("HEAD~1..HEAD", "dirty late new");
        add(":/early...", "dirty late new");
    }

    void takesARange()
    {
        QFETCH(const QString, range);
        QFETCH(const QByteArray, files);
        QCOMPARE(run({"find", "-l", "--changed=" + range, "x", "r"}), 0);
        QCOMPARE(m_out.replace("r/", "").simplified(), files);
    }

    void takesPathsAndNamesThatAreNotUtf8()
    {
        const QString name = R"(n=$(printf 'caf\351'); )";
        QCOMPARE(shell(name + R"(mv r $n; cd $n; mkdir $n; echo x >$n/$n; git branch $n early)"),
                 0);
        QCOMPARE(shell(name + R"("$0" find -l --changed x $n)"), 0);
        QCOMPARE(m_out, "caf\xE9/caf\xE9/caf\xE9\ncaf\xE9/dirty\ncaf\xE9/new\n");
        QCOMPARE(
            shell(name + R"(cd $n/$n; "$0" replace --in-place --changed=$n... x y; cat $n ../new)"),
            0);
        QCOMPARE(m_out, "y\nx\n");
    }

    void namesTheTrueCause()
    {
        const auto fails = [this](const QString &script, const char *cause) {
            QCOMPARE(inRepository(script), 2);
            QVERIFY2(m_err.contains(cause), m_err.constData());
        };
        fails(R"("$0" find --changed=nowhere... x)", "no commit “nowhere”");
        fails(R"("$0" find --changed=main..nowhere x)", "no commit “nowhere”");
        fails(R"("$0" find '--changed=@{upstream}...' x)", "upstream");
        fails(
            R"sh(git tag lone $(git commit-tree -m lone HEAD^{tree}); "$0" find --changed=lone... x)sh",
            "“lone” and “HEAD” have no commit in common.");
        fails(
            R"(git clone -q --depth 1 --no-single-branch "file://$PWD" ../shallow; "$0" find --changed=origin/main... x ../shallow)",
            "in this shallow clone");
        fails(R"(PATH=/nowhere "$0" find --changed x)", "git must be installed");
        fails(
            R"(mkdir ../bin; echo '#!/nowhere' >../bin/git; chmod +x ../bin/git; PATH=$PWD/../bin "$0" find --changed x)",
            "Git cannot be started");
    }
};

QTEST_GUILESS_MAIN(ChangedTest)
#include "tst_changed.moc"
