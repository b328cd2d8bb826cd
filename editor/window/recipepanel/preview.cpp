#include "recipepanel/preview.h"

#include "language/lexedtext.h"
#include "rewrite/rewrite.h"
#include "text/utf8.h"
#include "transaction/changedetector.h"

#include <numeric>

namespace bodkin {
namespace {

using Type = RecipePreview::Line::Type;

// More lines than anyone reads, and few enough to be laid out within a few frames.
constexpr std::size_t mostLines = 1000;
constexpr Offset longestLine = 300;
/// A larger file is counted, but not read whole for the sake of its lines.
constexpr Offset largestShown = 16 * MiB;

bool areSame(const Rope &a, Range inA, const Rope &b, Range inB)
{
    std::string scratch;
    return inA.size() == inB.size() && a.forEachPiece(inA, [&](std::string_view piece) {
        const Offset begin = std::exchange(inB.begin, inB.begin + std::ssize(piece));
        return piece == b.view({begin, inB.begin}, scratch);
    });
}

/// A long line is shown from shortly before the change.
void addLines(RecipePreview &preview, Type type, const Rope &text, Range changed)
{
    const Offset last = text.lineAt(changed.end);
    for (Offset line = text.lineAt(changed.begin); line <= last && !preview.hasMore; ++line) {
        const Range whole = text.lineRange(line);
        const Offset from = whole.size() > longestLine
                                ? std::clamp(changed.begin - 40, whole.begin, whole.end)
                                : whole.begin;
        const Range shown{text.boundaryAtOrBefore(from),
                          text.boundaryAtOrBefore(std::min(whole.end, from + longestLine))};
        preview.lines.push_back({type, QString("%1 %2 %3%4%5")
                                           .arg(type == Type::Old ? "-" : "+")
                                           .arg(line + 1, 4)
                                           .arg(shown.begin > whole.begin ? "…" : "",
                                                utf8::toQString(text.toString(shown)),
                                                shown.end < whole.end ? "…" : "")});
        preview.hasMore = preview.lines.size() >= mostLines;
    }
}

void addChanges(RecipePreview &preview, const VettedEdit &edit)
{
    const Rope &old = edit.before().text;
    const Rope &fresh = edit.after().text;
    for (ChangeSet::Reader splice(edit.changes()); splice && !preview.hasMore;) {
        ChangeSet::Entry hunk = *splice;
        Offset lineEnd = old.lineEnd(old.lineAt(hunk.before.end));
        for (++splice; splice && splice->before.begin <= lineEnd; ++splice) {
            hunk.before.end = splice->before.end;
            hunk.after.end = splice->after.end;
            lineEnd =
                hunk.before.end > lineEnd ? old.lineEnd(old.lineAt(hunk.before.end)) : lineEnd;
        }
        if (areSame(old, hunk.before, fresh, hunk.after))
            continue;
        addLines(preview, Type::Old, old, hunk.before);
        addLines(preview, Type::New, fresh, hunk.after);
    }
}

/// What becomes of one file or document.
struct Effect {
    std::vector<Offset> counts;
    bool changes = false;
    std::optional<VettedEdit> edit;
};

Result<Effect> effectOn(const RecipeInput &document, const Passes &passes, Progress &progress)
{
    const auto plan = planRecipe(passes, document.subject, document.state, progress);
    if (!plan)
        return plan.error();
    const Change span = plan->edit.changes().span();
    return Effect{
        plan->counts,
        !areSame(document.state.text, span.before(), plan->edit.after().text, span.after()),
        plan->edit};
}

Result<Effect> effectOn(const Source &file, const Passes &passes, const Cancellation &cancellation)
{
    auto input = file.open(1);
    ChangeDetector detector;
    Rewrite rewrite(passes);
    const Status status = input ? rewrite.tell(*input, {}, detector, cancellation) : input.error();
    return status ? Result(Effect{rewrite.counts(), detector.differs()}) : status.error();
}

Status addFile(RecipePreview &preview, const Source &file, Effect &effect, const std::string &root,
               Progress &progress)
{
    preview.lines.push_back({Type::Heading, displayName(Path(file.path).lexically_relative(root))});
    if (!effect.edit && file.stamp && file.stamp->size <= largestShown) {
        const auto text = file.read(progress);
        if (!text)
            return text.error();
        RecipeInput input{Subject(*text), {*text}, file.path};
        input.subject.setRegions(LexedText::of(*text, file.path));
        const auto again = effectOn(input, preview.passes, progress);
        if (!again)
            return again.error();
        effect.edit = again->edit;
    }
    if (effect.edit)
        addChanges(preview, *effect.edit);
    preview.hasMore = preview.lines.size() >= mostLines;
    return {};
}

} // namespace

Offset RecipePreview::total() const
{
    return std::reduce(counts.begin(), counts.end());
}

Result<RecipePreview> previewInDocument(const Recipe &recipe, const RecipeInput &document,
                                        Progress &progress)
{
    const auto passes = recipe.compile(document.subject.isScoped());
    const auto effect = passes ? effectOn(document, *passes, progress) : passes.error();
    if (!effect)
        return effect.error();
    RecipePreview preview{.passes = *passes,
                          .counts = effect->counts,
                          .edit = effect->changes ? effect->edit : std::nullopt};
    if (const std::optional<VettedEdit> edit = preview.edit)
        addChanges(preview, *edit);
    return preview;
}

Result<RecipePreview> previewInFolder(const Recipe &recipe, const FolderQuery &where,
                                      const std::vector<RecipeInput> &documents, Progress &progress)
{
    const auto passes = recipe.compile();
    if (!passes)
        return passes.error();
    std::map<FileIdentity, const RecipeInput *> open;
    for (const RecipeInput &document : documents) {
        if (const auto stamp = FileStamp::of(document.path))
            open[stamp->identity()] = &document;
    }
    const auto documentOf = [&](const Source &source) -> const RecipeInput * {
        const auto found = source.stamp ? open.find(source.stamp->identity()) : open.end();
        return found != open.end() ? found->second : nullptr;
    };

    std::vector<FileMatches> found;
    std::set<FileIdentity> seen;
    const auto totals = searchFolders(
        where, *passes->front().searcher, progress,
        [&](std::span<FileMatches> files, const SearchTotals &) {
            for (FileMatches &file : files) {
                if (!file.source.stamp || seen.insert(file.source.stamp->identity()).second)
                    found.push_back(std::move(file));
            }
        },
        [&](TextStream &input, FileMatches &file) {
            const RecipeInput *document = documentOf(file.source);
            const auto applies = [&](const Pass &pass) {
                return !pass.passesOver(document->subject);
            };
            const auto has = document != nullptr
                                 ? std::ranges::any_of(*passes, applies)
                                 : hasAnyMatch(*passes, input, file.source, progress);
            return has ? Result<Offset>(*has ? 1 : 0) : has.error();
        });
    if (!totals)
        return totals.error();
    std::vector<Result<Effect>> effects(found.size());
    parallelFor(found.size(), where.threads, [&](std::size_t index, int) {
        FileMatches &file = found[index];
        const RecipeInput *document = documentOf(file.source);
        if (file.error || document == nullptr) {
            effects[index] = file.error ? *file.error : effectOn(file.source, *passes, progress);
            return;
        }
        file.source.text = document->state.text;
        file.source.lines = document->state.lines;
        effects[index] = effectOn(*document, *passes, progress);
    });

    RecipePreview preview{.passes = *passes,
                          .counts = std::vector<Offset>(passes->size()),
                          .skipped = totals->skipped};
    for (auto next = effects.begin(); const FileMatches &file : found) {
        Result<Effect> &effect = *next++;
        if (!effect)
            return Error::failed(FileError{file.source.path, effect.error()}.message());
        if (!effect->changes)
            continue;
        std::ranges::transform(preview.counts, effect->counts, preview.counts.begin(), std::plus());
        preview.files.push_back({.source = file.source,
                                 .count = std::reduce(effect->counts.begin(), effect->counts.end()),
                                 .isEncodingInDoubt = file.facts.isInDoubt()});
        if (preview.hasMore)
            continue;
        if (const Status shown =
                addFile(preview, file.source, *effect, where.paths.front(), progress);
            !shown)
            return Error::failed(FileError{file.source.path, shown.error()}.message());
    }
    return preview;
}

} // namespace bodkin
