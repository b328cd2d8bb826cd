#include "filesearch/foldersearch.h"
#include "support/testing.h"

#include <future>

using namespace bodkin;
using namespace bodkin::testing;
using namespace std::string_literals;

class FolderSearchTest : public QObject {
    Q_OBJECT

    Path m_folder;

private slots:
    void init() { m_folder = freshFolder(); }

    void aSearchCanBeStoppedInsideOneSegment()
    {
        // Left alone, this takes 10¹³ comparisons.
        writeFile(m_folder / "a", std::string(40 * MiB, 'a'));
        const SearcherPtr slow =
            *Searcher::compile({matcher("naive"), std::string(500'000, 'a') + 'b'});
        Progress progress;
        const auto totals = searchFolders(
            {.paths = {m_folder / "a"}}, *slow, progress, [](auto, const auto &) {},
            [&](TextStream &input, FileMatches &) {
                auto count =
                    std::async(std::launch::async, [&] { return input.count(*slow, progress); });
                count.wait_for(std::chrono::milliseconds(100));
                progress.cancel();
                return count.get();
            });
        QVERIFY(!totals && totals.error().kind == Error::Kind::Cancelled);

        // Nor is the rest read, for a pattern that needs all of it.
        auto input = Source{m_folder / "a"}.open(1);
        QVERIFY(!input->count(**Searcher::compile({matcher("regex"), "(?s)a.*b"}), progress));
        QCOMPARE(input->reader().position(), 0);
    }

    void theSearchIsInOrderOnAnyNumberOfThreads()
    {
        create_directory(m_folder / "sub");
        writeFile(m_folder / "a", "\xEF\xBB\xBFold old\r\nbad \xFF old");
        writeFile(m_folder / "linked", "an old link\n");
        create_hard_link(m_folder / "linked", m_folder / "sub/link");
        writeFile(m_folder / "sub/wide", "\xFF\xFEo\0l\0d\0\n\0"s);
        for (int i = 100; i < 700; ++i)
            writeFile(m_folder / "sub" / std::to_string(i), repeated("old ", i % 3U));
        writeFile(m_folder / "binary", "old\0"s);
        FolderQuery query{.paths = {m_folder},
                          .openDocuments = {{m_folder / "linked", Rope("old old old old")}}};
        for (query.threads = 1; query.threads < 6; query.threads += 2) {
            std::vector<std::string> paths;
            const auto totals = searchFolders(query, **Searcher::compile({matcher("simd"), "old"}),
                                              {}, [&](std::span<FileMatches> files, const auto &) {
                                                  for (const FileMatches &file : files)
                                                      paths.push_back(file.source.path);
                                              });
            VERIFY_OK(totals);
            QCOMPARE(describeMatches(totals->matches, totals->filesWithMatches),
                     "608 matches in 403 files");
            QCOMPARE(totals->skipped.binary, 1);
            QVERIFY(paths.size() == 403 && std::is_sorted(paths.begin(), paths.end()));
        }
    }
};

QTEST_GUILESS_MAIN(FolderSearchTest)
#include "tst_foldersearch.moc"
