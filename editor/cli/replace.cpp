#include "batch/rewrite.h"
#include "cli/commands.h"
#include "cli/input.h"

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

Status inPlace(Rewrite &rewrite, const std::string &name, const std::optional<Encoding> &encoding)
{
    auto reader = name == "-" ? Error::failed(tr("--in-place needs a file."))
                              : TextReader::open(name, encoding);
    if (!reader)
        return reader.error();
    TextStream input(std::move(*reader));
    return rewrite.inPlace(input, name);
}

/// Leaves the first name of each file.
void dropRepeats(std::vector<std::string> &names)
{
    std::set<FileIdentity> seen;
    std::erase_if(names, [&](const std::string &name) {
        const auto stamp = FileStamp::of(name);
        const bool isRepeat = stamp && !seen.insert(stamp->identity()).second;
        if (isRepeat)
            tell(tr("%1: It is the same file as an earlier one, and is changed only once.")
                     .arg(displayName(name)));
        return isRepeat;
    });
}

} // namespace

ExitStatus runReplace(const Arguments &arguments, Output &output)
{
    const auto encoding = arguments.encoding();
    if (!encoding)
        return fail(encoding.error());
    const auto searcher = arguments.searcher();
    if (!searcher)
        return fail(searcher.error());
    const Replacement replacement{arguments.operands()[1], arguments.has("preserve-case")};
    if (const auto replacer = Replacer::compile(**searcher, replacement, "\n"); !replacer)
        return fail(replacer.error());

    warnBeforeSearching(**searcher, replacement.text);

    auto files = arguments.files(2);
    if (arguments.has("in-place"))
        dropRepeats(files);
    const bool allWell = forEachFile(files, output, [&](const std::string &name) {
        Rewrite rewrite(**searcher, replacement);
        Status status = arguments.has("in-place") ? inPlace(rewrite, name, *encoding)
                                                  : toOutput(rewrite, name, *encoding, output);
        if (status) {
            announce(name, rewrite.facts());
            tell(nameForMessages(name) + ": " + rewrite.report());
        }
        return status;
    });
    return allWell ? Success : Trouble;
}

} // namespace bodkin::cli
