#include "support/testing.h"
#include "walk/glob.h"
#include "walk/walk.h"
#include "walk/worktree.h"

#include <QProcess>

#include <array>

using namespace bodkin;
using namespace bodkin::testing;

namespace {

using Tree = std::vector<std::pair<std::string, std::string>>;

Path plant(const Tree &files, Path root = freshFolder())
{
    for (const auto &[name, content] : files) {
        create_directories((root / name).parent_path());
        writeFile(root / name, content);
    }
    return root;
}

QByteArray git(const Path &folder, const QStringList &arguments)
{
    QProcess process;
    process.setWorkingDirectory(displayName(folder));
    process.start("git", arguments);
    if (!process.waitForFinished(-1) || process.exitCode() != 0)
        qFatal("git failed: %s", process.readAllStandardError().constData());
    return process.readAllStandardOutput();
}

QByteArrayList listed(const Path &folder, const FileFilter &filter = {}, Skipped *skipped = nullptr)
{
    QByteArrayList names;
    Walk walk({folder}, filter);
    while (const auto entry = walk.next())
        names << (entry->error ? "error" : bytes(entry->path).mid(folder.native().size() + 1));
    if (skipped != nullptr)
        *skipped = walk.skipped();
    return names;
}

QByteArray walked(const Path &folder, const FileFilter &filter = {})
{
    return listed(folder, filter).join(' ');
}

std::string randomName(Random &random)
{
    constexpr std::array<std::string_view, 17> letters{
        "a", "a", "a", "b", "b", "B", "c", ".o", " ", "*", "[", "]", "!", "#", "-", "\\", "é"};
    return random.text(letters, 1 + random.below(2U));
}

std::string randomRules(Random &random)
{
    constexpr std::array<std::string_view, 34> pieces{
        "a",     "a",    "a",      "b",  "b",           "B",       "c",    ".o",  "*",
        "*",     "*",    "?",      "??", "[ab]",        "[!a]",    "[^b]", "[]]", "[a-c]",
        "[c-a]", "[a-]", "[\\]a]", "[",  "[[:upper:]]", "[[:x:]]", "\\*",  "\\[", "\\ ",
        " ",     "\\\\", "\\!",    "#",  "é",           "[[:a]",   "\\"};
    std::string text = random.oneIn(10) ? "\xEF\xBB\xBF" : "";
    for (int lines = 1 + random.below(5); lines > 0; --lines) {
        text += random.oneIn(3) ? "!" : "";
        text += random.oneIn(5) ? "/" : "";
        for (int parts = random.oneIn(2) ? 1 : 1 + random.below(3); parts > 0; --parts) {
            text += random.oneIn(6) ? "**" : random.text(pieces, 1 + random.below(2U));
            text += parts > 1 || random.oneIn(5) ? "/" : "";
        }
        text += random.oneIn(8) ? "  " : "";
        text += random.oneIn(8) ? "\r" : "";
        text += lines > 1 || random.oneIn(2) ? "\n" : "";
    }
    return text;
}

void grow(const Path &folder, Random &random, int depth)
{
    create_directory(folder);
    if (random.oneIn(2))
        writeFile(folder / ".gitignore", randomRules(random));
    for (int entries = 3 + random.below(5); entries > 0; --entries) {
        const Path path = folder / randomName(random);
        if (exists(path))
            continue;
        if (depth > 0 && random.oneIn(2))
            grow(path, random, depth - 1);
        else
            writeFile(path, "");
    }
}

} // namespace

class TestWalk : public QObject {
    Q_OBJECT

private slots:
    void init()
    {
        m_home = freshFolder();
        qputenv("HOME", m_home.c_str());
        qputenv("XDG_CONFIG_HOME", (m_home / "config").c_str());
        qputenv("GIT_CONFIG_NOSYSTEM", "1");
        for (const char *name : {"GIT_CONFIG_GLOBAL", "GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE",
                                 "GIT_CONFIG_COUNT", "PWD"})
            qunsetenv(name);
    }

    void agreesWithGit()
    {
        const Path root = freshFolder();
        git(root, {"init", "-q", "--template="});
        qsizetype found = 0;
        Offset ignored = 0;
        for (unsigned seed = 0; seed < 150; ++seed) {
            Random random(seed);
            remove_all(root / "a");
            plant({{".gitignore", randomRules(random)}, {".git/info/exclude", randomRules(random)}},
                  root);
            plant({{"config/git/ignore", randomRules(random)}}, m_home);
            grow(root / "a", random, 3);
            // The rules above a folder count too, unless they leave nothing of it.
            for (const Path &folder : {root, root / "a"}) {
                QByteArrayList expected =
                    git(folder, {"ls-files", "-zo", "--exclude-standard"}).split('\0');
                expected.removeLast();
                if (expected.isEmpty() && folder != root)
                    continue;
                Skipped skipped;
                QByteArrayList actual = listed(folder, {.withHidden = true}, &skipped);
                std::sort(actual.begin(), actual.end());
                QVERIFY2(actual == expected, qPrintable(QString("seed %1").arg(seed)));
                found += actual.size();
                ignored += skipped.ignored;
            }
        }
        QVERIFY(found > 2000 && ignored > 1000);
    }

    void readsGitsSettings()
    {
        const Path root = plant({{"a", ""}, {"b", ""}, {"c", ""}, {"D", ""}});
        git(root, {"init", "-q", "-b", "topic"});
        plant({{"no a", "a"}, {"b", "b"}, {"c", "c"}, {"d", "d"}}, m_home);
        plant({{"b.conf", "[core]excludesfile=~/b"}, {"c.conf", "[core]\nexcludesfile=~/c"}},
              m_home);
        for (const auto &[settings, expected] : Tree{
                 {"[Core]\n\tExcludesFile = \"~/no a\" ; why\n", "D b c"},
                 {"[core \"x\"]\nexcludesfile = ~/b\n", "D a b c"},
                 {"[include]\npath = b.conf\n", "D a c"},
                 {"[includeIf \"gitdir:" + root.native() + "/\"]\npath = c.conf\n", "D a b"},
                 {"[includeIf \"gitdir:/elsewhere/\"]\npath = c.conf\n", "D a b c"},
                 {"[includeIf \"onbranch:top*\"]\npath = b.conf\n", "D a c"},
                 {"[includeIf \"hasconfig:remote.*.url:x:/**\"]\npath = b.conf\n[remote "
                  "\"o\"]\nurl = x:/y/z\n",
                  "D a c"},
                 {"[includeIf \"hasconfig:remote.*.url:y:/**\"]\npath = b.conf\n[remote "
                  "\"o\"]\nurl = x:/y/z\n",
                  "D a b c"},
                 {"[core]\nignorecase\nexcludesfile = ~/\\\nd\n", "a b c"},
             }) {
            writeFile(m_home / ".gitconfig", settings);
            QCOMPARE(walked(root), bytes(expected));
            QCOMPARE(git(root, {"ls-files", "-o", "--exclude-standard"}).simplified(),
                     bytes(expected));
        }
    }

    void followsGitToItsOtherSettings()
    {
        const Path root = plant({{"a", ""}, {"b", ""}});
        const auto agrees = [&](const char *expected) {
            return walked(root) == expected &&
                   git(root, {"ls-files", "-o", "--exclude-standard"}).simplified() == expected;
        };
        git(root, {"init", "-q"});
        plant({{"a", "a"}, {"b", "b"}, {"b.conf", "[core]excludesfile=~/b"}}, m_home);
        writeFile(root / ".git/config.worktree", "[core]excludesfile=~/a");
        QVERIFY(agrees("a b"));

        const Path link = m_home / "link";
        create_directory_symlink(root, link);
        writeFile(m_home / ".gitconfig", "[includeIf \"gitdir:~/link/\"]path=b.conf");
        QCOMPARE(walked(link), "a");
        qputenv("PWD", link.c_str());
        QVERIFY(agrees("a"));

        git(root, {"config", "extensions.worktreeConfig", "true"});
        QVERIFY(agrees("b"));
        qputenv("GIT_CONFIG_COUNT", "1");
        qputenv("GIT_CONFIG_KEY_0", "core.excludesFile");
        qputenv("GIT_CONFIG_VALUE_0", "~/b");
        QVERIFY(agrees("a"));
    }

    void noRepositoryIsEntered()
    {
        const Path root = plant({{".hg/a", ""},
                                 {"x/.svn/a", ""},
                                 {".jj/a", ""},
                                 {".bzr/a", ""},
                                 {".bodkin-01798106000000000000-1", ""},
                                 {".bodkin-notes", ""},
                                 {"not/HEAD", "of state"},
                                 {"not/objects/a", ""},
                                 {"not/refs/a", ""}});
        git(root, {"init", "-q", "--bare", "bare"});
        QCOMPARE(walked(root, {.withHidden = true, .withIgnored = true}),
                 ".bodkin-notes not/HEAD not/objects/a not/refs/a");
        QVERIFY(listed(root / "bare").contains("HEAD"));
        QVERIFY(!checkReplaceable(root / "bare/.") && !checkReplaceable(root / ".hg"));
        QVERIFY(checkReplaceable(root / "not") && !checkReplaceable(root / "bare/HEAD"));
    }

    void globsDoNotSeeTheFoldersAbove()
    {
        const Path root = plant({{"a", ""}, {"tests/b", ""}}, freshFolder() / "tests/project");
        for (const char *glob : {"tests/", "**/tests/**", "{x,tests}/"})
            QCOMPARE(walked(root, {{glob}}), "tests/b");
        QCOMPARE(walked(root, {{"!**/tests/**"}}), "a");
        QCOMPARE(walked(root, {{root / "tests/*"}}), "tests/b");
    }

    void aGlobsClassTakesCharacters()
    {
        const Path root = plant({{"a.c", ""}, {"è.c", ""}, {"é.c", ""}, {"я.c", ""}});
        QCOMPARE(walked(root, {{"[éa].c"}}), "a.c é.c");
        QCOMPARE(walked(root, {{"*[!é].c"}}), "a.c è.c я.c");
        QCOMPARE(walked(root, {{"[b-é].c"}}), "è.c é.c");
        QCOMPARE(walked(root, {{"?.c"}}), "a.c è.c é.c я.c");
        QCOMPARE(walked(root, {{"??.c"}}), "");
    }

    void eachWorkTreeHasItsOwnRules()
    {
        const Path root = plant({{".gitignore", "a"},
                                 {"a", ""},
                                 {"outer/.git/info/exclude", "b"},
                                 {"outer/.git/linked/commondir", "..\n"},
                                 {"outer/.git/linked/HEAD", "ref: refs/heads/a"},
                                 {"outer/.git/objects/x", ""},
                                 {"outer/.git/refs/x", ""},
                                 {"outer/sub/.git/nothing", ""},
                                 {"outer/.gitignore", "c"},
                                 {"outer/a", ""},
                                 {"outer/b", ""},
                                 {"outer/c", ""},
                                 {"outer/inner/.git", "gitdir: ../.git/linked\n"},
                                 {"outer/inner/b", ""},
                                 {"outer/inner/c", ""},
                                 {"outer/sub/c", ""}});
        QCOMPARE(walked(root), "a outer/a outer/inner/c");
        QCOMPARE(gitRootOr(root / "outer/sub"), root / "outer");
        QCOMPARE(gitRootOr(root), root);
    }

    void dotIgnoreHoldsAnywhereAndOverridesGit()
    {
        const Path root = plant({{".ignore", "*.log\n!kept"},
                                 {"a.log", ""},
                                 {"tree/.git/HEAD", ""},
                                 {"tree/.gitignore", "kept\ngone"},
                                 {"tree/b.log", ""},
                                 {"tree/gone", ""},
                                 {"tree/kept", ""}});
        QCOMPARE(walked(root), "tree/kept");
        QCOMPARE(walked(root / "tree"), "kept");
        QCOMPARE(walked(root / "tree", {.withHidden = true, .withIgnored = true}),
                 ".gitignore b.log gone kept");
    }

    void countsWhatItSkips()
    {
        const Path root = plant({{".ignore", "out/"}, {"a", ""}, {"out/b", ""}, {".x/c", ""}});
        create_directory_symlink(".", root / "loop");
        create_symlink("a", root / "link");
        QCOMPARE(mkfifo((root / "pipe").c_str(), 0600), 0);
        Skipped skipped;
        QCOMPARE(listed(root, {}, &skipped).join(' '), "a");
        QCOMPARE(skipped.description(), "Skipped 1 ignored, 2 hidden and 3 links or devices.");
    }

    void globsOnlyNarrow()
    {
        const Path root = plant({{".ignore", "x.c"},
                                 {".h.c", ""},
                                 {"a.c", ""},
                                 {"a.h", ""},
                                 {"src/b.c", ""},
                                 {"src/deep/c.txt", ""},
                                 {"x.c", ""}});
        QCOMPARE(walked(root, {{"*.c"}}), "a.c src/b.c");
        QCOMPARE(walked(root, {{"*.{h,t{x,y}t}"}}), "a.h src/deep/c.txt");
        QCOMPARE(walked(root, {{"*.c", "!src"}}), "a.c");
        QCOMPARE(walked(root, {{"!*.c"}}), "a.h src/deep/c.txt");
        QCOMPARE(walked(root, {{"src/*"}}), "src/b.c");
        QCOMPARE(walked(root, {{"deep/"}}), "src/deep/c.txt");
        QCOMPARE(walked(root, {{"./*.c"}}), "a.c");
        for (const char *glob : {"[a", "{a,b", "", "!", "a\\"})
            QVERIFY2(!FileFilter{{glob}}.check(), glob);
    }

    void namedPathsComeAsGiven()
    {
        const std::string root =
            plant({{".ignore", "*"}, {"b", ""}, {"a/.ignore", "!c"}, {"a/c", ""}});
        Walk walk({root + "/b", root + "/a/", root + "/missing"}, {{"!b"}});
        QByteArray seen;
        while (const auto entry = walk.next())
            seen += bytes(entry->path.substr(root.size())) + (entry->isNamed ? "! " : " ");
        QCOMPARE(seen, "/b! /a/c /missing! ");
    }

    void manyStarsDoNotExplode()
    {
        const auto glob = Glob::parse(repeated("**/*a*a*a*/", 30) + "b");
        QVERIFY(glob && !glob->matches(repeated("aaaaaaaa/", 100) + "cb"));
        QVERIFY(glob && glob->matches(repeated("aaaaaaaa/", 100) + "b"));
    }

private:
    Path m_home;
};

QTEST_GUILESS_MAIN(TestWalk)
#include "tst_walk.moc"
