#include "filesearch/hits.h"

#include "filesearch/ticks.h"
#include "replace/expander.h"
#include "scan/matchloop.h"

namespace bodkin {
namespace {

constexpr Offset longestPart = 240;

std::string startOf(const Rope &text, Range range)
{
    if (range.size() <= longestPart)
        return text.toString(range);
    return text.toString({range.begin, text.boundaryAtOrBefore(range.begin + longestPart)}) + "…";
}

std::string endOf(const Rope &text, Range range)
{
    if (range.size() <= longestPart)
        return text.toString(range);
    return "…" + text.toString({text.boundaryAtOrBefore(range.end - longestPart), range.end});
}

/// From 1, with both ends.
std::vector<ContextLine> linesOf(const Rope &text, Offset first, Offset last)
{
    std::vector<ContextLine> lines;
    for (Offset line = first; line <= last && text.lineStart(line - 1) < text.size(); ++line)
        lines.push_back({line, startOf(text, text.lineRange(line - 1))});
    return lines;
}

Result<std::vector<Hit>> findHits(const Subject &subject, const Searcher &searcher, Range indexes,
                                  const Choice &choice, const Replacer *replacer,
                                  const Cancellation &cancellation)
{
    std::optional<Expander> expander;
    if (replacer != nullptr)
        expander.emplace(*replacer);
    Scanner scanner(searcher, subject, cancellation,
                    expander ? expander->scanMode() : Scanner::Mode::Disjoint);
    std::vector<Hit> hits;
    Offset index = 0;
    const auto outcome =
        forEachMatchInOrder(scanner, subject.shifts(), 0, [&](std::span<const Match> groups) {
            if (index >= indexes.begin)
                hits.push_back({{groups.front().begin, groups.front().end}});
            if (index >= indexes.begin && expander) {
                const auto made = expander->expand(groups, scanner, choice.among(index) + 1);
                const Rope with(made ? std::string(*made)
                                     : "⚠ " + utf8::fromQString(made.error().message));
                hits.back().replacement = startOf(with, with.all());
            }
            return ++index < indexes.end;
        });
    return outcome ? Result(std::move(hits)) : outcome.error();
}

} // namespace

Result<std::vector<Hit>> listHits(const Subject &subject, const Searcher &searcher,
                                  const HitRequest &request, const Cancellation &cancellation)
{
    const Rope &text = subject.text();
    const auto replacer = request.replacement ? Replacer::compile(searcher, *request.replacement,
                                                                  text.summary().usualLineBreak())
                                              : Replacer();
    if (!replacer)
        return replacer.error();
    // The neighbours tell where the context ends.
    const Range wider{std::max<Offset>(request.indexes.begin - 1, 0), request.indexes.end + 1};
    auto found = findHits(subject, searcher, wider, request.choice,
                          request.replacement ? &*replacer : nullptr, cancellation);
    if (!found)
        return found;
    std::vector<Hit> &hits = *found;
    for (Hit &hit : hits) {
        const Range range = hit.range;
        hit.fingerprint = fingerprintOf(text, range);
        hit.line = text.lineAt(range.begin) + 1;
        hit.head = endOf(text, {text.lineStart(hit.line - 1), range.begin});
        hit.matched = startOf(text, range);
        hit.tail =
            startOf(text, {range.end, std::max(range.end, text.lineEnd(text.lineAt(range.end)))});
    }
    for (std::size_t i = 0; i < hits.size(); ++i) {
        const Offset line = hits[i].line;
        const Offset first = i > 0 ? hits[i - 1].line + request.context + 1 : 1;
        const Offset last = i + 1 < hits.size() ? hits[i + 1].line - 1 : text.lineCount();
        hits[i].before = linesOf(text, std::max(first, line - request.context), line - 1);
        hits[i].after = linesOf(text, line + 1, std::min(last, line + request.context));
    }
    hits.resize(std::min(hits.size(), static_cast<std::size_t>(request.indexes.end - wider.begin)));
    if (wider.begin < request.indexes.begin && !hits.empty())
        hits.erase(hits.begin());
    return found;
}

} // namespace bodkin
