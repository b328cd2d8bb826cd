// The controller without a window, held to a model that is made of strings.

#include "findcontrol/findcontroller.h"
#include "support/testing.h"
#include "text/document.h"

using namespace bodkin;
using namespace bodkin::testing;
using Command = FindController::Command;
using Owner = SearchSurface::Owner;

namespace {

class PlainSurface : public SearchSurface {
public:
    explicit PlainSurface(std::string_view start)
    {
        m_document.reset(Rope(start));
        connect(&m_document, &Document::changed, this, [this](const ChangeSet &changes) {
            m_selection = Selection::at(changes.span().after().end).range();
            notifyChange(changes);
        });
    }

    Rope text() const override { return m_document.text(); }
    bool isReadOnly() const override { return false; }
    Range selection() const override { return m_selection; }
    std::vector<Range> visibleRanges() const override { return {visible.clampedTo(text().all())}; }
    void takeFocus() override {}
    void undo() override
    {
        m_document.undo();
        restore();
    }
    void redo() override
    {
        m_document.redo();
        restore();
    }
    Status accepts(const VettedEdit &edit) const override { return m_document.accepts(edit); }
    void setHighlights(std::vector<Highlight> highlights) override
    {
        shown = std::move(highlights);
    }

    void choose(Range range, Owner cause = Owner::User)
    {
        m_selection = range;
        notifySelection(cause);
    }
    void type(std::string_view typed)
    {
        QVERIFY(commit(*VettedEdit::of(state(), {Edit::replacing(text(), m_selection, typed)})));
    }

    Range visible{0, MiB};
    std::vector<Highlight> shown;

protected:
    void setSelection(Range range) override { choose(range); }
    Status commit(const VettedEdit &edit) override
    {
        m_document.select(edit.before().cursors);
        Status status = m_document.apply(edit);
        notifySelection(Owner::User);
        return status;
    }

private:
    void restore() { choose(m_document.state().cursors->primary().range(), Owner::History); }

    Document m_document;
    Range m_selection;
};

/// What one tab should be like. It searches for a literal whose matches may overlap.
struct Model {
    std::string text;
    Range selection;
    Range origin;
    std::optional<Range> scope;
    bool isSearchs = false; ///< Whether the search made the selection.
    std::vector<std::tuple<std::string, Range, ChangeSet>> history;

    std::vector<Range> matches(std::string_view pattern) const
    {
        const Range within = scope.value_or(Range{0, std::ssize(text)});
        std::vector<Range> found;
        for (Range at{within.begin, within.begin + std::ssize(pattern)}; at.end <= within.end;
             ++at.begin, ++at.end) {
            if (std::string_view(text)
                    .substr(static_cast<std::size_t>(at.begin))
                    .starts_with(pattern))
                found.push_back(at);
        }
        return found;
    }

    void takeSelection(Range range, bool isUsers)
    {
        if (range == selection)
            return;
        selection = origin = range;
        isSearchs = false;
        scope = scope && isUsers && !range.isEmpty() ? range : scope;
    }

    void follow(const ChangeSet &change)
    {
        const Range moved = change.map(origin);
        origin = {moved.begin, origin.isEmpty() ? moved.begin : moved.end};
        scope = scope ? std::optional(change.map(*scope)) : scope;
    }

    /// Returns where it ends.
    Range edit(Range range, std::string_view with)
    {
        const Change change{range.begin, range.size(), std::ssize(with)};
        history.emplace_back(text, selection, change);
        text.replace(static_cast<std::size_t>(range.begin), static_cast<std::size_t>(range.size()),
                     with);
        follow(change);
        return {change.after().end, change.after().end};
    }

    void undo()
    {
        const auto [old, before, change] = history.back();
        history.pop_back();
        text = old;
        follow(change.inverted());
        takeSelection(before, false);
    }

    void step(std::string_view pattern, Command command)
    {
        const auto all = matches(pattern);
        if (all.empty()) {
            selection =
                isSearchs && !selection.isEmpty() ? Range{origin.begin, origin.begin} : selection;
            return;
        }
        const Range from =
            command == Command::Nearest ? Range{origin.begin, origin.begin} : selection;
        auto at = std::ranges::count_if(all, [&](Range match) {
            return std::pair(match.begin, match.end) < std::pair(from.begin, from.end);
        });
        at += command == Command::Previous ? -1 : std::ranges::count(all, from);
        selection = all[static_cast<std::size_t>((at + std::ssize(all)) % std::ssize(all))];
        origin = command == Command::Nearest ? origin : selection;
        isSearchs = true;
    }

    void replace(std::string_view pattern, std::string_view with)
    {
        if (std::ranges::count(matches(pattern), selection) == 0) {
            step(pattern, Command::Next);
            return;
        }
        selection = origin = edit(selection, with);
        isSearchs = true;
        step(pattern, Command::Nearest);
        origin = selection;
    }

    void replaceAll(std::string_view pattern, std::string_view with)
    {
        const auto all = matches(pattern);
        if (all.empty())
            return;
        EditBuilder builder{Rope(text)};
        for (const Range match : all) {
            if (match.begin >= builder.end())
                builder.replace(match, with);
        }
        const Edit made = builder.finish();
        history.emplace_back(text, selection, made.changes);
        text = made.text.toString();
        follow(made.changes);
        selection = Selection::at(made.changes.span().after().end).range();
        isSearchs = true;
    }
};

void settle(const FindController &controller)
{
    while (controller.isBusy())
        QCoreApplication::processEvents();
}

/// The text as it would be if all that is previewed were written.
QByteArray previewed(const PlainSurface &surface)
{
    std::string text = surface.text().toString();
    for (auto shown = surface.shown.rbegin(); shown != surface.shown.rend(); ++shown) {
        if (const auto &preview = shown->preview)
            text.replace(static_cast<std::size_t>(shown->range.begin),
                         static_cast<std::size_t>(shown->range.size()), *preview);
    }
    return bytes(text);
}

} // namespace

class ControllerTest : public QObject {
    Q_OBJECT

private slots:
    void followsTheModel()
    {
        constexpr std::array<std::string_view, 6> words{"a", "aa", "ab", "b", "ba", "aab"};
        for (unsigned seed = 0; seed < 25; ++seed) {
            Random random(seed);
            std::array models{Model{random.text(words, 12)}, Model{random.text(words, 12)}};
            std::array<PlainSurface, 2> surfaces{PlainSurface(models[0].text),
                                                 PlainSurface(models[1].text)};
            std::size_t tab = 0;
            std::string pattern = "a";
            FindController controller;
            controller.setSurface(&surfaces.at(tab));
            controller.setQuery({matcher("simd"), pattern});
            for (int round = 0; round < 80; ++round) {
                Model &model = models.at(tab);
                PlainSurface &surface = surfaces.at(tab);
                const std::string word(random.pick(words));
                const int action = random.below(11);
                controller.setReplacement({}, false);
                controller.setReplacement({word}, true);
                if (action == 0) {
                    surface.type(word);
                    model.takeSelection(model.edit(model.selection, word), true);
                } else if (action == 1) {
                    const Range range = random.rangeIn(std::ssize(model.text));
                    surface.choose(range);
                    model.takeSelection(range, true);
                } else if (action == 2) {
                    pattern = word;
                    controller.setQuery({matcher("simd"), pattern});
                    controller.perform(Command::Nearest);
                    model.step(pattern, Command::Nearest);
                } else if (action <= 4) {
                    controller.perform(action == 3 ? Command::Next : Command::Previous);
                    model.step(pattern, action == 3 ? Command::Next : Command::Previous);
                } else if (action == 5) {
                    controller.perform(Command::Replace);
                    model.replace(pattern, word);
                } else if (action == 6 && model.text.size() < 200) {
                    settle(controller);
                    const QByteArray promised = previewed(surface);
                    controller.perform(Command::ReplaceAll);
                    model.replaceAll(pattern, word);
                    QCOMPARE(promised, bytes(model.text));
                } else if (action == 7) {
                    const bool on = !model.scope && !model.origin.isEmpty();
                    QCOMPARE(controller.setInSelection(!model.scope), on);
                    model.scope = on ? std::optional(model.origin) : std::nullopt;
                } else if (action <= 9 && !model.history.empty()) {
                    surface.undo();
                    model.undo();
                } else {
                    tab = 1 - tab;
                    controller.setSurface(&surfaces.at(tab));
                    QVERIFY(surface.shown.empty());
                }
                settle(controller);

                const Model &wanted = models.at(tab);
                const PlainSurface &got = surfaces.at(tab);
                const auto matches = wanted.matches(pattern);
                std::vector<Range> shown;
                std::ranges::transform(got.shown, std::back_inserter(shown), &Highlight::range);
                const auto state = [&](const std::string &text, Range selection,
                                       std::optional<Range> scope, std::span<const Range> ranges) {
                    return QString("seed %1, round %2, action %3: %4 at %5: %6")
                        .arg(seed)
                        .arg(round)
                        .arg(action)
                        .arg(QString::fromStdString(text),
                             describe(std::array{selection, scope.value_or(Range{-1, -1})}),
                             describe(ranges));
                };
                QCOMPARE(state(got.text().toString(), got.selection(), got.scope(), shown),
                         state(wanted.text, wanted.selection, wanted.scope, matches));
                QCOMPARE(controller.count(), std::ssize(matches));
                QCOMPARE(controller.current().value_or(std::ssize(matches)),
                         std::ranges::find(matches, wanted.selection) - matches.begin());
            }
        }
    }

    void theNumbersThatArePreviewedAreWritten()
    {
        PlainSurface surface("x x x x x");
        FindController controller;
        controller.setSurface(&surface);
        controller.setQuery({matcher("regex"), "x"});
        controller.setReplacement({R"(\#)"}, true);
        const auto perform = [&](std::initializer_list<Command> commands) {
            for (const Command command : commands)
                controller.perform(command);
            settle(controller);
        };
        perform({Command::Next});
        QCOMPARE(previewed(surface), "1 2 3 4 5");
        perform({Command::Replace, Command::Next});
        QCOMPARE(previewed(surface), "1 5 2 3 4");
        perform({Command::Replace, Command::Replace});
        QCOMPARE(bytes(surface.text().toString()), "1 x 2 3 x");
        surface.undo();
        perform({});
        QCOMPARE(previewed(surface), "1 5 2 3 4");
        perform({Command::ReplaceAll});
        QCOMPARE(bytes(surface.text().toString()), "1 5 2 3 4");
    }

    void thePreviewOfOverlapsDoesNotDependOnScrolling()
    {
        PlainSurface surface("b" + std::string(100, 'a'));
        FindController controller;
        controller.setSurface(&surface);
        controller.setQuery({matcher("simd"), "aaa"});
        controller.setReplacement({"c"}, true);
        for (Offset top = 50; top < 53; ++top) {
            surface.visible = {top, 60};
            emit surface.viewChanged();
            settle(controller);
            QVERIFY(surface.shown.size() > 3);
            for (const Highlight &shown : surface.shown)
                QCOMPARE(shown.preview.has_value(), shown.range.begin % 3 == 1);
        }
    }

    void thePreviewRestsAfterReplaceAll()
    {
        PlainSurface surface("foo");
        FindController controller;
        controller.setSurface(&surface);
        controller.setQuery({matcher("regex"), "f(o)(x)?o"});
        controller.setReplacement({"foobar"}, true);
        controller.perform(Command::ReplaceAll);
        settle(controller);
        QCOMPARE(previewed(surface), "foobar");
        controller.perform(Command::Next);
        settle(controller);
        QCOMPARE(previewed(surface), "foobarbar");
        QCOMPARE(describe(surface.shown.at(0).groups), "1-2 -1--1");
    }
};

QTEST_GUILESS_MAIN(ControllerTest)
#include "tst_controller.moc"
