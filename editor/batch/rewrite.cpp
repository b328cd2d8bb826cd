#include "batch/rewrite.h"

#include "files/filesaver.h"
#include "files/textwriter.h"
#include "text/vectorloops.h"

namespace bodkin {
namespace {

/// A pipe cannot be read twice, so this much of it speaks for the whole.
constexpr Offset pipeLookahead = 64 * MiB;

} // namespace

Status Rewrite::inPlace()
{
    auto input = m_name == "-" ? Error::failed(tr("--in-place needs a file."))
                               : TextStream::open(m_name, m_encoding);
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

Result<bool> Rewrite::hasMatch()
{
    auto input = TextStream::open(m_name, m_encoding);
    if (!input)
        return input.error();
    bool found = false;
    const Status status = input->forEachSegment(
        m_searcher, [&](const TextStream::Segment &segment) -> Result<Offset> {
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
Status Rewrite::survey(TextStream &input, const Rope &first)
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

bool Rewrite::needsSurvey() const
{
    const Summary typed = summarise(m_replacement.text);
    return !typed.isAscii || typed.lf > 0;
}

Status Rewrite::run(TextStream &input, Write write)
{
    std::optional<Replacer> replacer;
    const auto visit = [&](const TextStream::Segment &segment) -> Result<Offset> {
        if (!replacer) {
            if (const Status status = survey(input, segment.subject.text()); !status)
                return status.error();
            auto compiled =
                Replacer::compile(m_searcher, m_replacement, m_summary.usualLineBreak());
            if (!compiled)
                return compiled.error();
            replacer = std::move(*compiled);
        }
        const auto replaced = replaceMatches(m_searcher, *replacer, segment.subject, segment.shifts,
                                             segment.entry, m_progress);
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

} // namespace bodkin
