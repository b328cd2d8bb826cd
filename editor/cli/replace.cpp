#include "batch/rewrite.h"
#include "cli/commands.h"
#include "cli/input.h"
#include "files/textwriter.h"

namespace bodkin::cli {
namespace {

Status toOutput(Rewrite &rewrite, const std::string &name, const std::optional<Encoding> &encoding,
                Output &output)
{
    auto input = TextStream::open(name, encoding);
    if (!input)
        return input.error();
    TextWriter writer;
    Progress progress;
    Status status = rewrite.run(*input, [&](const Rope &part, const Format &format) {
        // An error should come before the output that it spoils.
        if (Status checked = writer.check(part, format); !checked)
            return checked;
        const bool isShown = output.isTerminal();
        return writer.write(
            part, isShown ? Format() : format,
            [&](std::string_view bytes) {
                return (isShown ? output << harmless(bytes, true) : output << bytes).status();
            },
            progress);
    });
    output.flush();
    return status ? output.status() : status;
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

    const bool allWell = forEachFile(arguments.files(2), output, [&](const std::string &name) {
        Rewrite rewrite(**searcher, replacement, name, *encoding);
        Status status = arguments.has("in-place") ? rewrite.inPlace()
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
