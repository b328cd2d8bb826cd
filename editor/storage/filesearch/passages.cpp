#include "filesearch/passages.h"

#include "base/parallel.h"
#include "scan/matchloop.h"
#include "text/ropebuilder.h"
#include "text/utf8.h"

#include <map>

namespace bodkin {
namespace {

struct Text {
    Q_DECLARE_TR_FUNCTIONS(Passages)
};

struct Line {
    std::string_view content;
    std::string_view end;
};

std::vector<Line> linesOf(std::string_view text)
{
    std::vector<Line> lines;
    while (!text.empty()) {
        const auto length = static_cast<std::size_t>(
            std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; }) -
            text.begin());
        const std::string_view end =
            text.substr(length, text.substr(length).starts_with("\r\n") ? 2 : 1);
        lines.push_back({text.substr(0, length), end});
        text.remove_prefix(length + end.size());
    }
    return lines;
}

bool haveSameContent(const Line &a, const Line &b)
{
    return a.content == b.content;
}

/// One file's part of the text.
struct Section {
    FilePassages file;
    std::string text;
    std::string flags;
};

Result<Section> sectionOf(const NamedSource &named, const Searcher &searcher, Offset context,
                          const Cancellation &cancellation)
{
    Progress reading(&cancellation);
    const auto subject = named.source.subject(searcher, reading);
    if (!subject)
        return subject.error();
    const Rope &text = subject->text();
    RopeReader reader(text);
    std::vector<Range> ranges;
    Scanner scanner(searcher, *subject, cancellation);
    Offset seen = 0;
    const auto outcome =
        forEachMatchInOrder(scanner, subject->shifts(), 0, [&](std::span<const Match> match) {
            if (seen == searcher.query().maxCount)
                return false;
            if (!named.ticks.has(seen++))
                return true;
            Range lines{reader.startOfLine(match[0].begin),
                        reader.afterLine(std::max(match[0].begin, match[0].end - 1))};
            for (Offset more = 0; more < context; ++more)
                lines = {reader.startOfLine(std::max<Offset>(lines.begin - 1, 0)),
                         reader.afterLine(lines.end)};
            if (!ranges.empty() && ranges.back().touches(lines))
                ranges.back().end = std::max(ranges.back().end, lines.end);
            else if (!lines.isEmpty())
                ranges.push_back(lines);
            return true;
        });
    if (!outcome)
        return outcome.error();

    Section section{{named.source.path, text.summary()}};
    std::string heading = utf8::fromQString(named.name) + ':';
    std::ranges::replace_if(heading, [](char c) { return c == '\n' || c == '\r'; }, ' ');
    for (const Range range : ranges) {
        section.text +=
            std::exchange(heading, "  … ") + std::to_string(reader.lineAt(range.begin) + 1) + '\n';
        section.flags += LineSet::hidden;
        for (const Line &line :
             linesOf(section.file.passages.emplace_back(range, text.toString(range)).text)) {
            section.text.append(line.content) += '\n';
            section.flags += LineSet::passing;
        }
    }
    return section;
}

/// A line gets the end that it had, or else that of the line whose place it takes.
std::string withOldEnds(std::span<const Line> old, std::span<const Line> fresh,
                        std::string_view usual)
{
    std::map<std::string_view, std::string_view> ends;
    for (const Line &line : old.size() == fresh.size() ? old.first(0) : old)
        ends.emplace(line.content, line.end);
    std::string text;
    for (std::size_t i = 0; i < fresh.size(); ++i) {
        const auto known = ends.find(fresh[i].content);
        std::string_view end = i < old.size() ? old[i].end : usual;
        end = known != ends.end() ? known->second : end;
        text.append(fresh[i].content).append(end.empty() ? usual : end);
    }
    return text;
}

/// Returns the passage's new text, and how many of its lines differ.
std::pair<std::string, Offset> rewritten(const Passage &passage, std::string_view edited,
                                         std::string_view usual)
{
    const std::vector<Line> old = linesOf(passage.text);
    const std::vector<Line> fresh = linesOf(edited);
    const auto head = static_cast<std::size_t>(
        std::ranges::mismatch(old, fresh, haveSameContent).in1 - old.begin());
    std::size_t tail = 0;
    while (head + tail < std::min(old.size(), fresh.size()) &&
           haveSameContent(old[old.size() - 1 - tail], fresh[fresh.size() - 1 - tail]))
        ++tail;
    const auto was = std::span(old).subspan(head, old.size() - head - tail);
    const auto is = std::span(fresh).subspan(head, fresh.size() - head - tail);
    std::string text = withOldEnds(std::span(old).first(head), std::span(old).first(head), usual) +
                       withOldEnds(was, is, usual) +
                       withOldEnds(std::span(old).last(tail), std::span(old).last(tail), usual);
    if (!old.empty() && old.back().end.empty() && !text.empty()) // The file has no final line end.
        text.resize(text.size() - linesOf(text).back().end.size());

    auto count = static_cast<Offset>(std::max(was.size(), is.size()));
    for (std::size_t i = 0; was.size() == is.size() && i < is.size(); ++i)
        count -= haveSameContent(was[i], is[i]) ? 1 : 0;
    return {text, count};
}

} // namespace

Result<PassageText> collectPassages(std::span<const NamedSource> sources, const Searcher &searcher,
                                    Offset context, Progress &progress)
{
    progress.expect(std::ssize(sources));
    std::vector<Result<Section>> sections(sources.size());
    parallelFor(sources.size(), coreCount(), [&](std::size_t file, int) {
        sections[file] = progress.isCancelled()
                             ? Error::cancelled()
                             : sectionOf(sources[file], searcher, context, progress);
        progress.advance(1);
    });
    PassageText collected;
    RopeBuilder text;
    std::string flags;
    for (std::size_t file = 0; file < sources.size(); ++file) {
        if (!sections[file])
            return Error{sections[file].error().kind,
                         FileError{sources[file].source.path, sections[file].error()}.message()};
        text.append(sections[file]->text);
        flags += sections[file]->flags;
        collected.files.push_back(std::move(sections[file]->file));
    }
    collected.state = {.text = text.take(), .editable = LineSet(Rope(flags + LineSet::passing))};
    return collected;
}

Result<std::vector<std::string>> passagesIn(const TextState &collected)
{
    RopeReader reader(collected.text);
    RopeReader flags(collected.editable.value_or(LineSet()).flags());
    std::vector<std::string> passages;
    std::string scratch;
    for (Offset line = 0, at = 0; at < collected.text.size(); ++line) {
        const Range range{at, reader.afterLine(at)};
        at = range.end;
        if (flags.at(line) == LineSet::hidden)
            passages.emplace_back();
        else if (passages.empty())
            return Error::failed(Text::tr("The text above the first heading belongs to no file."));
        else
            passages.back() += collected.text.view(range, scratch);
    }
    return passages;
}

bool differ(const FilePassages &file, std::span<const std::string> edited)
{
    return !std::ranges::equal(
        file.passages, edited, [](const Passage &passage, const std::string &text) {
            return std::ranges::equal(linesOf(passage.text), linesOf(text), haveSameContent);
        });
}

Result<PassageEdit> putBack(const FilePassages &file, std::span<const std::string> edited,
                            const Rope &text)
{
    const auto isThere = [&](const Passage &one) { return text.toString(one.range) == one.text; };
    if (text.summary() != file.summary || !std::ranges::all_of(file.passages, isThere))
        return Error{Error::Kind::ChangedOnDisk,
                     Text::tr("The file has changed since its lines were taken.")};
    PassageEdit result{.after = {file.path}};
    EditBuilder builder(text);
    for (std::size_t i = 0; i < edited.size(); ++i) {
        const Passage &old = file.passages[i];
        auto [fresh, lines] = rewritten(old, edited[i], text.summary().usualLineBreak());
        const Offset begin = old.range.begin + builder.shift();
        // The splice starts and ends with whole lines, so that it parts no character.
        const std::vector<Line> was = linesOf(old.text);
        const std::vector<Line> is = linesOf(fresh);
        const auto whole = [](const Line &line) {
            return std::string_view(line.content.data(), line.content.size() + line.end.size());
        };
        Offset at = old.range.begin;
        for (std::size_t line = 0; line < std::max(was.size(), is.size()); ++line) {
            const std::string_view before =
                line < was.size() ? whole(was[line]) : std::string_view();
            const std::string_view after = line < is.size() ? whole(is[line]) : std::string_view();
            if (before != after)
                builder.replace({at, at + std::ssize(before)}, after);
            at += std::ssize(before);
        }
        result.lines += lines;
        result.after.passages.push_back({{begin, begin + std::ssize(fresh)}, std::move(fresh)});
    }
    result.edit = builder.finish();
    result.after.summary = result.edit.text.summary();
    return result;
}

} // namespace bodkin
