#include "cli/commands.h"
#include "cli/diffprinter.h"
#include "cli/input.h"
#include "cli/passes.h"
#include "cli/paths.h"
#include "cli/progressline.h"
#include "rewrite/rewrite.h"
#include "transaction/changedetector.h"
#include "transaction/transaction.h"

#include <set>

namespace bodkin::cli {
namespace {

Status toOutput(Rewrite &rewrite, const std::string &name, const std::optional<Encoding> &encoding,
                Output &output)
{
    auto input = openForPrinting(name, encoding, output);
    if (!input)
        return input.error();
    TextWriter writer;
    Progress progress;
    Status status =
        rewrite.run(*input, [&](const Rope &part, const Format &format, TextWriter::Part place) {
            // An error should come before the output that it spoils.
            if (Status checked = writer.check(part, format, place); !checked)
                return checked;
            const bool isShown = output.isTerminal();
            Status written = writer.write(
                part, isShown ? Format() : format,
                [&](std::string_view bytes) {
                    return (isShown ? output << harmless(bytes, true) : output << bytes).status();
                },
                progress, place);
            if (!input->reader().isSeekable())
                output.flush();
            return written;
        });
    output.flush();
    return status ? output.status() : status;
}

void report(const std::string &name, const FileFacts &facts, Offset count, Offset skipped)
{
    announce(name, facts);
    tell(nameForMessages(name) + ": " + describeReplaced(count, skipped));
}

void tellDoubt(const std::string &name, const Rewrite &rewrite)
{
    if (const QString doubt = rewrite.doubt(); !doubt.isEmpty())
        tell(nameForMessages(name) + ": " + doubt);
}

/// Replacing in files, which starts with finding those that have a match.
class InFiles {
public:
    InFiles(const Passes &passes, FolderQuery query)
        : m_passes(passes), m_query(std::move(query)),
          m_hasFolder(std::any_of(m_query.paths.begin(), m_query.paths.end(), isFolder))
    {
    }

    bool hasFolder() const { return m_hasFolder; }

    ExitStatus printDiff(Output &output)
    {
        findFiles();
        std::erase_if(m_files, [](const FileMatches &file) { return file.count == 0; });
        // On a terminal it is only there to be read.
        for (const FileMatches &file : m_files) {
            if (const auto refusal = PatchName::of(file.source.path).refusal;
                refusal && !output.isTerminal())
                return fail(*refusal, displayName(file.source.path));
        }
        std::set<std::string> printed;
        const ProgressLine line(
            [&] { return Text::tr("Comparing… %1%").arg(m_progress.percent()); });
        m_progress.expect(std::ssize(m_files));
        for (const FileMatches &file : m_files) {
            const PatchName name = PatchName::of(file.source.path);
            m_progress.advance(1);
            if (!printed.insert(name.after).second)
                continue;
            const auto print = [&](const std::string &path) -> Status {
                auto input = file.source.open(m_query.threads);
                if (!input || output.goesTo(input->reader().facts().stamp))
                    return input ? Status() : input.error();
                Rewrite rewrite(m_passes);
                DiffPrinter printer(output, name);
                Status status = rewrite.tell(*input, {}, printer, m_progress);
                if (status)
                    printer.finish();
                announce(path, rewrite.facts());
                tellDoubt(path, rewrite);
                return status;
            };
            m_allWell = forEachFile({file.source.path}, output, print) && m_allWell;
        }
        output.flush();
        announce(m_skipped, m_query);
        return m_allWell ? Success : Trouble;
    }

    ExitStatus check(Output &output, char end)
    {
        findFiles();
        std::vector<Result<bool>> changes(m_files.size());
        parallelFor(m_files.size(), m_query.threads, [&](std::size_t file, int) {
            changes[file] = m_files[file].count > 0 ? wouldChange(m_files[file].source) : false;
        });
        bool hasAny = false;
        for (auto change = changes.begin(); const FileMatches &file : m_files) {
            if (const Result<bool> &changed = *change++; !changed) {
                failOn(file.source.path, changed.error());
            } else if (*changed) {
                output.text(file.source.path) << end;
                hasAny = true;
            }
        }
        output.flush();
        announce(m_skipped, m_query);
        if (!m_allWell)
            return Trouble;
        return hasAny ? WouldChange : Success;
    }

    ExitStatus save(ReplaceOptions::Record record)
    {
        findFiles();
        if (m_hasFolder && !m_allWell)
            return fail(Error::failed(Text::tr("No file was changed.")));
        std::vector<ReplaceTarget> targets;
        for (const FileMatches &file : m_files) {
            if (file.count > 0)
                targets.push_back({file.source});
        }
        using OnFailure = ReplaceOptions::OnFailure;
        const ProgressLine line(
            [&] { return Text::tr("Replacing… %1%").arg(m_progress.percent()); });
        const auto done =
            replaceInFiles(targets, m_passes, m_progress,
                           {.onFailure = m_hasFolder ? OnFailure::ChangeNothing : OnFailure::GoOn,
                            .record = record});
        if (!done)
            return fail(done.error());

        auto result = done->files.begin();
        for (const FileMatches &file : m_files)
            tellOf(file, file.count > 0 ? *result++ : ReplaceReport::File{.facts = file.facts});
        for (const QString &warning : done->warnings)
            tell(warning);
        if (const auto &error = done->notRecorded)
            tell(Text::tr("%1 This replace cannot be undone.").arg(error->message));
        if (m_hasFolder) {
            announce(m_skipped, m_query);
            tell(Text::tr("Replaced %1.").arg(describeMatches(done->matches, done->changedFiles)));
        }
        return m_allWell ? Success : Trouble;
    }

private:
    Result<bool> wouldChange(const Source &source) const
    {
        auto input = source.open(m_files.size() == 1 ? m_query.threads : 1);
        ChangeDetector detector;
        const Status status =
            input ? Rewrite(m_passes).tell(*input, {}, detector, m_progress) : input.error();
        return status ? Result(detector.differs()) : status.error();
    }

    void findFiles()
    {
        if (std::erase(m_query.paths, "-") > 0)
            failOn("-", Error::failed(Text::tr("--in-place, --diff or --check needs a file.")));
        const auto totals = searchWithProgress(
            m_query, *m_passes.front().searcher, m_progress,
            [this](FileMatches &file) {
                if (file.facts.isPacked())
                    failOn(file.source.path, file.facts.checkSavable({}).error());
                else if (file.error)
                    failOn(file.source.path, *file.error);
                else
                    m_files.push_back(std::move(file));
            },
            [this](TextStream &input, FileMatches &file) {
                const auto has = hasAnyMatch(m_passes, input, file.source, m_progress);
                return has ? Result<Offset>(*has ? 1 : 0) : has.error();
            });
        if (!totals) {
            fail(totals.error());
            m_allWell = false;
            return;
        }
        m_skipped = totals->skipped;
        for (const OtherEncoding &other : totals->otherEncodings)
            announce(other);
    }

    void tellOf(const FileMatches &file, const ReplaceReport::File &result)
    {
        const std::string &name = file.source.path;
        if (result.error)
            failOn(name, *result.error);
        else if (!file.isNamed)
            announce(name, result.facts);
        else if (result.isRepeat)
            tell(Text::tr("%1: It is the same file as an earlier one, and is changed only once.")
                     .arg(displayName(name)));
        else if (result.staysTheSame)
            tell(Text::tr("%1: Replacing its matches changes nothing, so it was not written.")
                     .arg(displayName(name)));
        else
            report(name, result.facts, result.count, result.skipped);
    }

    void failOn(const std::string &name, const Error &error)
    {
        fail(error, nameForMessages(name));
        m_allWell = false;
    }

    const Passes &m_passes;
    FolderQuery m_query;
    bool m_hasFolder;
    Progress m_progress;
    std::vector<FileMatches> m_files;
    Skipped m_skipped;
    bool m_allWell = true;
};

} // namespace

ExitStatus runReplace(const Arguments &arguments, Output &output)
{
    const std::array ways{arguments.has("in-place"), arguments.has("diff"), arguments.has("check")};
    if (std::ranges::count(ways, true) > 1)
        return fail(Error::failed(Text::tr("Give only one of --in-place, --diff and --check.")));
    if (arguments.has("no-undo") && !arguments.has("in-place"))
        return fail(Error::failed(Text::tr("--no-undo goes only with --in-place.")));
    const auto query = filesFor(arguments, 2);
    if (!query)
        return fail(query.error());
    const auto passes = passesFor(arguments);
    if (!passes)
        return fail(passes.error());

    warnOfNamedFiles(query->filter, query->paths);
    if (std::ranges::count(ways, true) > 0) {
        if (const Status allowed = checkAllReplaceable(query->paths); !allowed)
            return fail(allowed.error());
    }
    InFiles files(*passes, *query);
    if (arguments.has("in-place"))
        return files.save(arguments.has("no-undo") ? ReplaceOptions::Record::Discard
                                                   : ReplaceOptions::Record::Keep);
    if (arguments.has("diff"))
        return files.printDiff(output);
    if (arguments.has("check"))
        return files.check(output, arguments.has("null") ? '\0' : '\n');
    if (files.hasFolder())
        return fail(
            Error::failed(Text::tr("To replace in a folder, give --in-place, --diff or --check.")));
    const bool allWell = forEachFile(query->paths, output, [&](const std::string &name) {
        Rewrite rewrite(*passes);
        Status status = toOutput(rewrite, name, query->encoding, output);
        if (!status)
            return status;
        report(name, rewrite.facts(), rewrite.count(), rewrite.skipped());
        tellDoubt(name, rewrite);
        if (std::error_code error;
            rewrite.count() > 0 && name != "-" && std::filesystem::is_regular_file(name, error))
            tell(Text::tr("%1: The file itself is unchanged; --in-place saves the result.")
                     .arg(displayName(name)));
        return status;
    });
    return allWell ? Success : Trouble;
}

} // namespace bodkin::cli
