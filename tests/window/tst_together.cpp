// The window's features used together at random, against a model that is made of strings.

#include "app/folderdock.h"
#include "findinfiles/folderpanel.h"
#include "window/windowfixture.h"

#include <QClipboard>
#include <QComboBox>
#include <QDeadlineTimer>
#include <QMessageBox>
#include <QRegularExpression>
#include <QTableView>

using namespace bodkin;
using namespace bodkin::testing;

namespace {

constexpr const char *token = R"(old\d+)";

/// What a tab shows. The text is ASCII, so positions are offsets.
struct Seen {
    QString text;
    QStringList lines; ///< With their breaks.
    QList<bool> isShown;

    explicit Seen(const TextState &state) : text(QString::fromStdString(state.text.toString()))
    {
        for (Offset line = 0; line < state.text.lineCount(); ++line) {
            lines << text.mid(state.text.lineStart(line),
                              state.text.lineStart(line + 1) - state.text.lineStart(line));
            isShown << (!state.lines || state.lines->has(line));
        }
    }

    qsizetype lineAt(Offset offset) const { return text.left(offset).count(u'\n'); }

    std::vector<Range> matches(const QString &pattern, std::optional<Range> scope = {},
                               const std::optional<TallyRow> &row = {}) const
    {
        const Range within = scope.value_or(Range{0, text.size()});
        std::vector<Range> found;
        for (const auto &match :
             QRegularExpression(pattern).globalMatch(text.left(within.end), within.begin)) {
            if (isShown[lineAt(match.capturedStart())] &&
                (!row || match.captured().toStdString() == row->text))
                found.push_back({match.capturedStart(), match.capturedEnd()});
        }
        return found;
    }

    QString replaced(std::span<const Range> ranges, const QString &with) const
    {
        QString made = text;
        for (auto range = ranges.rbegin(); range != ranges.rend(); ++range)
            made.replace(range->begin, range->size(), with);
        return made;
    }

    QString withoutLinesOf(std::span<const Range> ranges) const
    {
        QStringList left = lines;
        for (const Range range : ranges)
            left[lineAt(range.begin)].clear();
        return left.join(QString());
    }

    /// Whether its hidden lines are all still lines of a later text, in their order.
    bool isSparedIn(const Seen &later) const
    {
        qsizetype next = 0;
        for (qsizetype line = 0; line < lines.size(); ++line) {
            if (isShown[line] || lines[line].isEmpty())
                continue;
            next = later.lines.indexOf(lines[line], next) + 1;
            if (next == 0)
                return false;
        }
        return true;
    }

    bool passes(qsizetype line, const LineFilter::Rule &rule) const
    {
        return rule.query.pattern.empty() ||
               (!lines[line].isEmpty() && lines[line].contains(QRegularExpression(
                                              rule.query.pattern.c_str())) != rule.isInverted);
    }
};

} // namespace

class TogetherTest : public QObject, WindowFixture {
    Q_OBJECT

    Random m_random{0};
    QString m_story;
    /// The text that each revision of each document had.
    std::map<std::pair<const DocumentTab *, Document::Revision>, QString> m_history;
    /// Tokens that were unticked, for as long as there is just one of each.
    QStringList m_unticked;

    Seen seen() const { return Seen(tab().surface().state()); }
    FindModel &bar() const { return m_window->findModel(); }
    FolderPanel &folder() const { return *m_window->folders().panel(); }

    QString allText() const
    {
        QString all;
        for (DocumentTab *one : m_window->workspace().tabs())
            all += Seen(one->surface().state()).text + u'\n';
        return all;
    }

    void await(const std::function<bool()> &isDone) const
    {
        const QDeadlineTimer deadline(60'000);
        do
            QApplication::processEvents();
        while (!isDone() && !deadline.hasExpired());
        QVERIFY2(isDone(), qPrintable(m_story));
    }

    void calm() const
    {
        await([this] {
            const auto isBusy = [](DocumentTab *one) {
                return one->view().caret().isBusy() || one->filter().isBusy();
            };
            return waitForDetachedWork(0) &&
                   std::ranges::none_of(m_window->workspace().tabs(), isBusy) &&
                   !m_window->findPanel().controller().isBusy() &&
                   QApplication::activeModalWidget() == nullptr;
        });
        QApplication::processEvents();
    }

    void press(const QString &keys)
    {
        m_story += keys;
        type(keys);
        calm();
    }

    void inText(const QString &keys)
    {
        tab().setFocus();
        press(keys);
    }

    std::vector<Range> matchesOfTheBar() const
    {
        return seen().matches(bar().pattern(), tab().surface().scope(), bar().tallyRow());
    }

    /// Opens the bar with a pattern, which is mostly the one it had.
    void search(bool toReplace)
    {
        const StoredSearch before = bar().search();
        const std::optional<TallyRow> row = bar().tallyRow();
        press(toReplace ? "{Ctrl+H}" : "{Ctrl+F}");
        bar().setPattern(before.pattern);
        bar().setTallyRow(row);
        if (before.pattern.isEmpty() || m_random.oneIn(3))
            bar().setPattern(m_random.pick(std::array{token, token, "x", "y"}));
        m_story += "/" + bar().pattern() + "/";
        calm();
    }

    void edit()
    {
        static const QStringList keys{
            "x",          "y",        " ",           "{Return}",         "{Backspace}",
            "{Del}",      "{Tab}",    "{Shift+Tab}", "{Ctrl+Backspace}", "{Ctrl+X}",
            "{Ctrl+C}",   "{Ctrl+V}", "{Ctrl+D}",    "{Ctrl+Shift+K}",   "{Alt+Up}",
            "{Alt+Down}", "{Ctrl+U}"};
        inText(m_random.pick(keys));
    }

    void select()
    {
        static const QStringList keys{"{Down}",
                                      "{Down}{Down}{Down}",
                                      "{Up}",
                                      "{End}",
                                      "{Home}",
                                      "{Ctrl+Right}",
                                      "{Shift+Down}",
                                      "{Shift+Down}{Shift+Down}{Shift+End}",
                                      "{Ctrl+Alt+Down}",
                                      "{Alt+J}",
                                      "{Ctrl+Home}",
                                      "{Ctrl+End}",
                                      "{Ctrl+A}"};
        inText(m_random.pick(keys));
    }

    void narrow()
    {
        search(false);
        const int how = m_random.below(6);
        m_story += QString("<narrow %1>").arg(how);
        if (how <= 1) {
            press("{Alt+O}");
        } else if (how == 2) {
            click(tab(), m_random.oneIn(3) ? "Invert" : "Keep and Narrow");
        } else if (how == 3) {
            press("{Alt+L}");
        } else if (bar().tallyRow()) {
            QVERIFY(click(*m_window, "Only “"));
        } else {
            await([this] { return labelText(*m_window, "summary").contains("different"); });
            auto *tally = m_window->findChild<QTableView *>("tally");
            if (const int rows = tally->model()->rowCount(); rows > 0)
                tally->selectRow(m_random.below(rows));
        }
    }

    void actOnMatches()
    {
        const int how = m_random.below(6);
        search(how <= 1);
        m_story += QString("<act %1>").arg(how);
        const Seen before = seen();
        const std::vector<Range> matches = matchesOfTheBar();
        QString expected = before.text;
        if (how <= 1) {
            bar().setReplacementText(m_random.oneIn(2) ? "y" : "new");
            expected = before.replaced(matches, bar().replacementText());
            press("{Ctrl+Alt+Return}");
        } else if (how == 2) {
            expected = before.withoutLinesOf(matches);
            QVERIFY(choose(*m_window, "Delete Matching Lines"));
        } else if (how == 3) {
            press("{Alt+Shift+Return}");
            std::vector<Range> selected;
            std::ranges::transform(tab().view().caret().cursors()->all,
                                   std::back_inserter(selected), &Selection::range);
            QVERIFY2(matches.empty() || selected == matches, qPrintable(m_story));
        } else if (how == 4) {
            press("{F3}");
            QVERIFY2(matches.empty() ||
                         std::ranges::count(matches, tab().surface().selection()) == 1,
                     qPrintable(m_story));
        } else {
            QApplication::clipboard()->clear();
            QVERIFY(choose(*m_window, "Copy Matches"));
            await([&] {
                return QApplication::clipboard()->text().count(u'\n') == std::ssize(matches);
            });
        }
        await([&] { return seen().text == expected; });
    }

    void awaitResults()
    {
        await([this] {
            return folder().results().state() == FolderResults::State::Complete &&
                   !folder().results().isBehind();
        });
    }

    DocumentTab &tabOf(const FolderResults::File &file) const
    {
        return *m_window->workspace().tabOf(file.source.path);
    }

    void untick()
    {
        awaitResults();
        const FolderResults &results = folder().results();
        if (results.rowCount() == 0)
            return;
        const Offset row = m_random.below(results.rowCount());
        const auto [file, match] = results.placeOf(row);
        m_window->findChild<QWidget *>("folderResults")->setFocus();
        press("{Home}" + QString("{Down}").repeated(row) + "{Space}");
        const Seen there(tabOf(results.files()[file]).surface().state());
        for (Offset number = 0; const Range range : there.matches(token)) {
            const QString word = there.text.mid(range.begin, range.size());
            if (results.files()[file].choice.has(number++))
                m_unticked.removeAll(word);
            else if (match < 0 || match == number - 1)
                m_unticked << word;
        }
        if (match < 0 && results.tickOf({file}) == Qt::Checked) // That ticks hidden ones too.
            m_unticked.removeIf([&](const QString &word) { return there.text.contains(word); });
    }

    void replaceInFiles()
    {
        awaitResults();
        std::map<DocumentTab *, QString> expected;
        Offset total = 0;
        for (DocumentTab *one : m_window->workspace().tabs()) {
            expected[one] = Seen(one->surface().state()).text;
            total += std::ssize(Seen(one->surface().state()).matches(token));
        }
        QVERIFY2(folder().results().totals().matches == total, qPrintable(m_story));
        for (const FolderResults::File &file : folder().results().files()) {
            const Seen there(tabOf(file).surface().state());
            std::vector<Range> ticked;
            for (Offset number = 0; const Range match : there.matches(token)) {
                if (file.choice.has(number++))
                    ticked.push_back(match);
            }
            expected[&tabOf(file)] = there.replaced(ticked, "done");
        }
        if (folder().results().ticked().first == 0)
            return;
        m_window->findChild<QWidget *>("folderResults")->setFocus();
        m_story += "<replace in files>";
        type("{Ctrl+Alt+Return}");
        await([] { return QApplication::activeModalWidget() != nullptr; });
        qobject_cast<QMessageBox *>(QApplication::activeModalWidget())
            ->button(QMessageBox::Yes)
            ->click();
        await([&] {
            return std::ranges::all_of(expected, [](const auto &one) {
                return Seen(one.first->surface().state()).text == one.second;
            });
        });
        calm();
        activate();
        for (const QString &word : m_unticked)
            QVERIFY2(allText().contains(word), qPrintable(m_story + " lost " + word));
    }

    void checkTheView()
    {
        const Seen now = seen();
        const auto rules = tab().filter().rules();
        const TextState state = tab().surface().state();
        const auto cursorLines = state.cursors->linesIn(state.text);
        for (qsizetype line = 0; state.lines && line < now.lines.size(); ++line) {
            const char flag = state.lines->flags().at(line);
            const bool passes = std::ranges::all_of(
                rules, [&](const auto &rule) { return now.passes(line, rule); });
            QVERIFY2(passes == (flag == LineSet::passing), qPrintable(m_story));
            QVERIFY2(flag != LineSet::visited || std::ranges::count(cursorLines, line) > 0 ||
                         state.cursors->areMany(),
                     qPrintable(m_story));
        }
        if (!m_window->findPanel().isOpen() || bar().pattern().isEmpty())
            return;
        const Offset count = std::ssize(matchesOfTheBar());
        QVERIFY2(m_window->findPanel().controller().count() == count, qPrintable(m_story));
        await([&] {
            return m_window->findChild<QTableView *>("results")->model()->rowCount() == count;
        });
    }

    void step()
    {
        std::map<DocumentTab *, Seen> before;
        for (DocumentTab *one : m_window->workspace().tabs())
            before.emplace(one, one->surface().state());
        const int action = m_random.below(40);
        // Undo and the commands on matches, which may filter anew first, are held to a whole text.
        const bool isExact = action < 3 || (action >= 28 && action < 33);
        if (action < 3)
            inText(m_random.oneIn(3) ? "{Ctrl+Shift+Z}" : "{Ctrl+Z}");
        else if (action < 13)
            edit();
        else if (action < 21)
            select();
        else if (action < 28)
            narrow();
        else if (action < 33)
            actOnMatches();
        else if (action < 36)
            inText(m_random.oneIn(2) ? "{Ctrl+Tab}" : "{F4}");
        else if (action < 39)
            untick();
        else
            replaceInFiles();
        calm();

        for (const auto &[one, old] : before) {
            const Seen now(one->surface().state());
            QVERIFY2(isExact || old.isSparedIn(now), qPrintable(m_story));
            const auto known =
                m_history.emplace(std::pair(one, one->file().document().revision()), now.text)
                    .first;
            QVERIFY2(known->second == now.text, qPrintable(m_story));
        }
        m_unticked.removeIf([all = allText()](const QString &word) {
            return word.size() != 5 || all.count(word) != 1;
        });
        checkTheView();
    }

private slots:
    void cleanup() { m_window.reset(); }

    void whatChangesIsWhatWasShown_data()
    {
        QTest::addColumn<int>("seed");
        const int count = std::max(qEnvironmentVariableIntValue("BODKIN_SEEDS"), 8);
        for (int seed = 1; seed <= count; ++seed)
            QTest::addRow("%d", seed) << seed;
    }

    void whatChangesIsWhatWasShown()
    {
        QFETCH(const int, seed);
        m_random = Random(seed);
        m_story.clear();
        m_history.clear();
        m_unticked.clear();
        m_folder = freshFolder();
        create_directory(m_folder / "tree");
        openWindow();
        for (int number = 10; const char *name : {"tree/a", "tree/b"}) {
            const std::string lineBreak = m_random.oneIn(3) ? "\r\n" : "\n";
            constexpr std::array<std::string_view, 5> words{"x ", "y ", "- ", "  ", "z"};
            std::string text;
            for (int line = 0; line < 20; ++line)
                text += m_random.text(words, 2) +
                        (m_random.oneIn(3) ? "" : "old" + std::to_string(number++)) + ' ' +
                        m_random.text(words, 1) + lineBreak;
            openFile(name, text + (m_random.oneIn(2) ? "x" : ""));
        }
        type(QString("{Ctrl+F}{Alt+R}{Alt+C}") + token + "{Alt+Return}");
        m_window->findChild<QComboBox *>("grouping")->setCurrentIndex(1);
        type("{Ctrl+F}{Ctrl+Shift+H}{Tab}done");

        for (int round = 0; round < 70 && !QTest::currentTestFailed(); ++round)
            step();
        if (!QTest::currentTestFailed())
            replaceInFiles();

        for (DocumentTab *one : m_window->workspace().tabs()) {
            while (one->file().document().canUndo())
                one->view().caret().undo();
            QCOMPARE(bytes(one->surface().text().toString()), bytes(readFile(one->file().path())));
        }
    }
};

QTEST_MAIN(TogetherTest)
#include "tst_together.moc"
