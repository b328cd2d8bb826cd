// The editing commands as functions, with no document and no widget.

#include "editing/clip.h"
#include "editing/linecommands.h"
#include "editing/motion.h"
#include "editing/typing.h"
#include "support/testing.h"

using namespace bodkin;
using namespace bodkin::testing;
using namespace bodkin::commands;

namespace {

/// Each selection is in «».
TextState stateOf(std::string_view marked)
{
    std::string text;
    Cursors cursors;
    for (; !marked.empty();
         marked.remove_prefix(marked.starts_with("«") || marked.starts_with("»") ? 2 : 1)) {
        if (marked.starts_with("«"))
            cursors.all.push_back(Selection::at(std::ssize(text)));
        else if (marked.starts_with("»"))
            cursors.all.back().cursor = std::ssize(text);
        else
            text += marked.front();
    }
    return {Rope(text), Cursors::tidied(cursors)};
}

std::string marked(const TextState &state)
{
    std::string text = state.text.toString();
    for (auto one = state.cursors->all.rbegin(); one != state.cursors->all.rend(); ++one)
        text.insert(one->range().end, "»").insert(one->range().begin, "«");
    return text;
}

/// A command that is refused leaves the state as it is.
TextState after(const Command &command, const TextState &state)
{
    Progress progress;
    const auto proposal = command.run(state, progress);
    const auto edit = proposal ? VettedEdit::of(state, *proposal) : proposal.error();
    if (edit && command.then)
        command.then();
    return edit ? edit->after() : state;
}

Destination by(motion::Unit unit, bool forwards)
{
    return [=](RopeReader &reader, Offset at, const auto &) {
        return motion::step(reader, at, unit, forwards);
    };
}

std::vector<Command> allCommands()
{
    using enum motion::Unit;
    const Indentation spaces{.usesSpaces = true};
    return {type("x"),
            type("é", Typing::Overwrite),
            retype({-1, 0}, "日"),
            breakLine({}),
            indent({}),
            indent(spaces),
            unindent(spaces),
            erase(by(Grapheme, false)),
            erase(by(Word, true)),
            eraseSelections(),
            move(by(Grapheme, true), Moving::LeavesToEnd),
            move(by(Word, false), Moving::Selects),
            duplicateLines(),
            deleteLines(),
            moveLinesUp(),
            moveLinesDown(),
            toUpperCase(),
            toLowerCase(),
            paste({Rope("p")})};
}

constexpr std::array<std::string_view, 7> words{"aB", " ", "é", "ß", "\n", "\n", "\t c"};

/// With up to four cursors, and mostly with hidden lines.
TextState randomState(Random &random)
{
    std::string text = random.text(words, 25);
    if (random.oneIn(3))
        text = bytes(text).replace("\n", "\r\n").toStdString();
    TextState state{Rope(text)};
    Cursors cursors;
    for (int count = 1 + random.below(4); count > 0; --count) {
        const Offset begin = random.below(state.text.size() + 1);
        cursors.all.push_back(
            {state.text.boundaryAtOrBefore(begin),
             state.text.boundaryAtOrBefore(begin + (random.oneIn(2) ? 0 : random.below(30) - 9))});
    }
    state.cursors = Cursors::tidied(cursors);
    std::string flags;
    for (Offset line = 0; line < state.text.lineCount(); ++line)
        flags += random.oneIn(3) ? LineSet::hidden : LineSet::passing;
    if (!random.oneIn(4))
        state.lines = LineSet(Rope(flags));
    return state;
}

/// Each with its break.
std::string hiddenLines(const TextState &state)
{
    std::string hidden;
    for (Offset line = 0; state.lines && line < state.text.lineCount(); ++line) {
        if (!state.lines->has(line))
            hidden +=
                state.text.toString({state.text.lineStart(line), state.text.lineStart(line + 1)});
    }
    return hidden;
}

} // namespace

class CommandsTest : public QObject {
    Q_OBJECT

private slots:
    /// Each cursor has a paragraph of its own, and so can be given the same commands alone.
    void everyCommandAtManyCursorsIsThatCommandAtEach()
    {
        const std::vector<Command> commands = allCommands();
        const std::string margin = repeated("one two\n", 6);
        Random random(1);
        for (int round = 0; round < 1500; ++round) {
            std::vector<TextState> singles;
            std::string start;
            for (int count = 2 + random.below(3); count > 0; --count) {
                std::string own = margin + random.text(words, 3) + "«";
                own += random.text(words, random.below<std::size_t>(4)) + "»";
                own += random.text(words, 3) + '\n' + margin;
                singles.push_back(stateOf(own));
                start += own;
            }
            TextState many = stateOf(start);
            for (int step = 0; step < 3; ++step) {
                const Command &command = random.pick(commands);
                many = after(command, many);
                std::string expected;
                for (TextState &single : singles)
                    expected += marked(single = after(command, single));
                const QByteArray which = QByteArray::number(&command - commands.data());
                QCOMPARE(which + bytes(marked(many)).replace(bytes(margin), "…"),
                         which + bytes(expected).replace(bytes(margin), "…"));
            }
        }
    }

    void noCommandChangesAHiddenLine()
    {
        std::vector<Command> commands = allCommands();
        commands.insert(commands.end(), {paste({Rope("p\nq")}), paste({Rope("p\n"), true}),
                                         cut([](const Clip &) {}), drop(Rope("d"), 9, true),
                                         commands::convertLineBreaks("\r\n", 0)});
        Random random(2);
        int changed = 0;
        for (int round = 0; round < 20'000; ++round) {
            const TextState state = randomState(random);
            const Command &command = random.pick(commands);
            const TextState next = after(command, state);
            const QByteArray which =
                QByteArray::number(&command - commands.data()) + bytes(marked(state));
            changed += state.lines && !next.text.isSharedWith(state.text) ? 1 : 0;
            QCOMPARE(next.lines.value_or(LineSet()).lineCount(),
                     state.lines ? next.text.lineCount() : 0);
            QCOMPARE(which + bytes(hiddenLines(next)), which + bytes(hiddenLines(state)));
            for (const Selection one : next.cursors->all)
                QVERIFY2(next.text.boundaryAtOrBefore(one.cursor) == one.cursor, which.constData());
        }
        QVERIFY(changed > 5000);
    }

    void copyingAndPastingChangesNothing()
    {
        Random random(3);
        for (int round = 0; round < 5000; ++round) {
            const TextState state = randomState(random);
            std::optional<Clip> clip;
            after(copy([&](Clip copied) { clip = std::move(copied); }), state);
            if (clip && !clip->areLines)
                QVERIFY2(after(paste(*clip), state).text.isSharedWith(state.text),
                         marked(state).c_str());
        }
    }

    void cuttingAndPastingInPlaceRestoresTheText()
    {
        Random random(4);
        for (int round = 0; round < 5000; ++round) {
            const TextState state = randomState(random);
            std::optional<Clip> clip;
            const TextState left = after(cut([&](Clip taken) { clip = std::move(taken); }), state);
            if (clip && !left.text.isSharedWith(state.text))
                QVERIFY2(after(paste(*clip), left).text.toString() == state.text.toString(),
                         marked(state).c_str());
        }
    }

    void replacingLeavesOutWhatWouldJoinAHiddenLine()
    {
        const TextState state{.text = Rope("ax\nx\nhidden\nx\n"),
                              .lines = LineSet(Rope("\n\n.\n."))};
        EditBuilder builder(state.text);
        for (const Offset at : {1, 3, 12})
            builder.replace({at, at + 2}, "");
        const Edit edit = builder.finish();
        QVERIFY(!VettedEdit::of(state, {edit}));
        const auto vetted =
            VettedEdit::of(state, {.edit = edit, .cause = Proposal::Cause::Replacing});
        QCOMPARE(bytes(vetted->after().text.toString()), "ax\nhidden\n");
        QCOMPARE(vetted->spared(), 1);
    }

    void whatManyCursorsAddIsLimited()
    {
        const TextState state = stateOf("«»a«»b«»");
        const Rope large = LineSet::filled(400 * MiB, 'x').flags();
        Progress progress;
        QVERIFY(paste({large}).run(state, progress).error().message.contains("limit of 1024 MiB"));
        QCOMPARE(after(paste({large + large + large}), stateOf("«»")).text.size(), 1200 * MiB);
    }
};

QTEST_MAIN(CommandsTest)
#include "tst_commands.moc"
