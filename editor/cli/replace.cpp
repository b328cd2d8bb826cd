#include "cli/commands.h"
#include "cli/input.h"
#include "files/filesaver.h"
#include "files/textwriter.h"
#include "search/replaceall.h"
#include "text/vectorloops.h"

namespace bodkin::cli {
namespace {

/// A pipe cannot be read twice, so this much of it speaks for the whole.
constexpr Offset pipeLookahead = 64 * MiB;

/// Replaces in one file.
class Rewrite {
public:
    Rewrite(const Searcher &searcher, const Replacement &replacement, std::string name,
            std::optional<Encoding> encoding)
        : m_searcher(searcher), m_replacement(replacement), m_name(std::move(name)),
          m_encoding(std::move(encoding))
    {
    }

    Status toOutput(Output &output)
    {
        auto input = Input::open(m_name, m_encoding);
        if (!input)
            return input.error();
        TextWriter writer;
        Status status = run(*input, [&](const Rope &part, const Format &format) {
            // An error should come before the output that it spoils.
            if (Status checked = writer.check(part, format); !checked)
                return checked;
            const bool isShown = output.isTerminal();
            return writer.write(
                part, isShown ? Format() : format,
                [&](std::string_view bytes) {
                    return (isShown ? output << harmless(bytes, true) : output << bytes).status();
                },
                m_progress);
        });
        output.flush();
        return status ? output.status() : status;
    }

    Status inPlace()
    {
        auto input = m_name == "-" ? Error::failed(tr("--in-place needs a file."))
                                   : Input::open(m_name, m_encoding);
        if (!input)
            return input.error();
        if (!input->reader().isRegularFile())
            return Error::failed(tr("--in-place needs a regular file."));
        const auto found = hasMatch();
        if (!found || !*found)
            return found ? Status() : found.error();

        FileSaver saver({.expected = input->reader().facts().stamp});
        TextWriter writer;
        Status status = saver.begin(m_name);
        if (status) {
            status = run(*input, [&](const Rope &part, const Format &format) {
                return writer.write(
                    part, format, [&](std::string_view bytes) { return saver.write(bytes); },
                    m_progress);
            });
        }
        if (!status)
            return status;
        const auto stamp = saver.commit();
        return stamp ? Status() : stamp.error();
    }

    void report() const
    {
        announce(m_name, m_facts);
        tell(nameForMessages(m_name) + ": " + describeReplaced(m_count, m_skipped));
    }

private:
    using Write = FunctionRef<Status(const Rope &, const Format &)>;

    Result<bool> hasMatch()
    {
        auto input = Input::open(m_name, m_encoding);
        if (!input)
            return input.error();
        bool found = false;
        const Status status =
            input->forEachSegment(m_searcher, [&](const Input::Segment &segment) -> Result<Offset> {
                const auto outcome = Scanner(m_searcher, segment.subject, m_progress)
                                         .scan(segment.shifts, segment.entry, [&](auto) {
                                             found = true;
                                             return false;
                                         });
                if (!outcome || found)
                    return found ? Error::cancelled() : outcome.error();
                return outcome->exit;
            });
        m_facts = input->reader().facts();
        return found || status ? Result(found) : status.error();
    }

    /// How the replacement is written depends on the text's usual line break and on its encoding,
    /// and both are known only at its end. So a file that is streamed is read once beforehand.
    Status survey(Input &input, const Rope &first)
    {
        m_summary = first.summary();
        if (input.reader().atEnd() || !needsSurvey())
            return {};
        if (m_name == "-" || !input.reader().isRegularFile()) {
            input.reader().settleEncoding();
            return {};
        }
        auto reader = TextReader::open(m_name, m_encoding);
        for (m_summary = {}; reader && !reader->atEnd();) {
            const auto part = reader->read(2 * MiB);
            if (!part)
                return part.error();
            m_summary = m_summary + part->summary();
        }
        if (!reader)
            return reader.error();
        m_format = reader->facts().format;
        return {};
    }

    bool needsSurvey() const
    {
        const Summary typed = summarise(m_replacement.text);
        return !typed.isAscii || typed.lf > 0;
    }

    Status run(Input &input, Write write)
    {
        std::optional<Replacer> replacer;
        const auto visit = [&](const Input::Segment &segment) -> Result<Offset> {
            if (!replacer) {
                if (const Status status = survey(input, segment.subject.text()); !status)
                    return status.error();
                auto compiled =
                    Replacer::compile(m_searcher, m_replacement, m_summary.usualLineBreak());
                if (!compiled)
                    return compiled.error();
                replacer = std::move(*compiled);
            }
            const auto replaced = replaceMatches(m_searcher, *replacer, segment.subject,
                                                 segment.shifts, segment.entry, m_progress);
            if (!replaced)
                return replaced.error();
            m_count += replaced->count;
            m_skipped += replaced->skipped;
            const Status status =
                write(replaced->text, m_format.value_or(input.reader().facts().format));
            return status ? Result(replaced->covered.end) : status.error();
        };
        const bool isPipe = m_name == "-" || !input.reader().isRegularFile();
        Status status =
            input.forEachSegment(m_searcher, visit, isPipe && needsSurvey() ? pipeLookahead : 0);
        m_facts = input.reader().facts();
        return status;
    }

    const Searcher &m_searcher;
    const Replacement &m_replacement;
    std::string m_name;
    std::optional<Encoding> m_encoding;
    Progress m_progress;
    Summary m_summary;
    std::optional<Format> m_format; ///< If the survey has found it ahead of the reader.
    FileFacts m_facts;
    Offset m_count = 0;
    Offset m_skipped = 0;
};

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
        Status status = arguments.has("in-place") ? rewrite.inPlace() : rewrite.toOutput(output);
        if (status)
            rewrite.report();
        return status;
    });
    return allWell ? Success : Trouble;
}

} // namespace bodkin::cli
