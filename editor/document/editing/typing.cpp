#include "editing/typing.h"

#include "editing/motion.h"

namespace bodkin::commands {
namespace {

using Group = Proposal::Group;

/// Returns what a cursor replaces, and puts the new text in `out`.
using Typist = FunctionRef<Range(RopeReader &, Selection, std::string &out)>;

Result<Proposal> typeAtEach(const TextState &state, const Cancellation &cancellation, Group group,
                            bool startsStep, Typist typist)
{
    CursorWriter writer(state, cancellation);
    std::string typed;
    for (const Selection one : state.cursors->all) {
        typed.clear();
        const Status status = writer.write(typist(writer.reader(), one, typed), [&](bool isFirst) {
            return CursorWriter::Piece{isFirst ? std::string_view(typed) : std::string_view()};
        });
        if (!status)
            return status.error();
    }
    Proposal proposal = writer.finish();
    proposal.group = group;
    proposal.startsStep = startsStep;
    return proposal;
}

} // namespace

Command type(std::string typed, Typing mode)
{
    return {[own = std::move(typed), mode](const TextState &state, Progress &progress) {
        const Range main = state.cursors->primary().range();
        const auto isBlank = [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; };
        const bool startsWord = !own.empty() && !isBlank(own[0]) && main.begin > 0 &&
                                isBlank(state.text.at(main.begin - 1));
        return typeAtEach(
            state, progress, Group::Typing, startsWord || !main.isEmpty(),
            [&](RopeReader &reader, Selection one, std::string &out) {
                out = own;
                if (mode == Typing::Insert || !one.isEmpty() || own.empty())
                    return one.range();
                const Offset next = motion::step(reader, one.cursor, motion::Unit::Grapheme, true);
                return Range{one.cursor,
                             std::max(one.cursor, std::min(next, reader.endOfLine(one.cursor)))};
            });
    }};
}

Command retype(Range range, std::string typed)
{
    return {[range, own = std::move(typed)](const TextState &state, Progress &progress) {
        return typeAtEach(state, progress, Group::Typing, true,
                          [&](RopeReader &, Selection one, std::string &out) {
                              out = own;
                              return Range{state.text.boundaryAtOrBefore(one.cursor + range.begin),
                                           state.text.boundaryAtOrBefore(one.cursor + range.end)};
                          });
    }};
}

Command breakLine(const Indentation &indentation)
{
    return {[indentation](const TextState &state, Progress &progress) {
        return breakLines(
            state, indentation, [](RopeReader &, Range) { return Opening::None; }, progress);
    }};
}

Result<Proposal> breakLines(const TextState &state, const Indentation &indentation,
                            FunctionRef<Opening(RopeReader &, Range)> openingAt,
                            const Cancellation &cancellation)
{
    std::vector<Offset> tails; // What is typed after each cursor.
    auto proposal = typeAtEach(state, cancellation, Group::Typing, true,
                               [&](RopeReader &reader, Selection one, std::string &out) {
                                   out = state.text.summary().usualLineBreak();
                                   if (indentation.isAutomatic)
                                       out += leadingSpace(reader, one.range().begin);
                                   const Opening opening = openingAt(reader, one.range());
                                   const std::string tail = opening == Opening::Pair ? out : "";
                                   if (opening != Opening::None)
                                       out += indentation.level() + tail;
                                   tails.push_back(std::ssize(tail));
                                   return one.range();
                               });
    if (proposal && proposal->cursors->all.size() == tails.size()) {
        Cursors cursors = *proposal->cursors;
        for (auto tail = tails.begin(); Selection &one : cursors.all)
            one = Selection::at(one.cursor - *tail++);
        proposal->cursors = Cursors::tidied(std::move(cursors));
    }
    return proposal;
}

Command typeTab(const Indentation &indentation)
{
    return {[indentation](const TextState &state, Progress &progress) {
        return typeAtEach(state, progress, Group::Typing, !state.cursors->primary().isEmpty(),
                          [&](RopeReader &, Selection one, std::string &out) {
                              out = tabAt(state.text, one.range().begin, indentation);
                              return one.range();
                          });
    }};
}

Command erase(Destination towards)
{
    return {[reach = std::move(towards)](const TextState &state, Progress &progress) {
        const Group group = state.cursors->primary().isEmpty() ? Group::Deleting : Group::None;
        return typeAtEach(state, progress, group, false,
                          [&](RopeReader &reader, Selection one, std::string &) {
                              if (one.isEmpty())
                                  one.anchor = reach(reader, one.cursor, state.lines);
                              return one.range();
                          });
    }};
}

Command eraseSelections()
{
    return erase([](RopeReader &, Offset place, const auto &) { return place; });
}

Command move(Destination towards, Moving mode)
{
    return {[reach = std::move(towards), mode](const TextState &state,
                                               Progress &progress) -> Result<Proposal> {
        RopeReader reader(state.text);
        ShownReader shown(state.text, state.lines);
        Cursors cursors = *state.cursors;
        for (Selection &one : cursors.all) {
            if (progress.isCancelled())
                return Error::cancelled();
            Offset place = mode == Moving::LeavesToEnd ? one.range().end : one.range().begin;
            if (one.isEmpty() || mode == Moving::Selects || mode == Moving::Leaves)
                place = reach(reader, one.cursor, state.lines);
            if (state.lines && !shown.has(place))
                place = ontoLines(state.text, *state.lines, place, place > one.cursor);
            one = {mode == Moving::Selects ? one.anchor : place, place};
        }
        return Proposal::selecting(state, Cursors::tidied(std::move(cursors)));
    }};
}

} // namespace bodkin::commands
