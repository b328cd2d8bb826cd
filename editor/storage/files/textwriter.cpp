#include "files/textwriter.h"

#include "text/utf8.h"

namespace bodkin {

Status TextWriter::write(const Rope &part, const Format &format, Sink sink, Progress &progress,
                         Part place)
{
    if (!std::exchange(m_hasStarted, true) && format.hasMark) {
        if (Status status = sink(format.encoding.mark()); !status)
            return status;
    }
    const bool isVerbatim =
        format.encoding.type() == Encoding::Type::Utf8 && format.origin == format.encoding;

    for (Range range; range.end < part.size();) {
        if (progress.isCancelled())
            return Error::cancelled();
        range = {range.end, part.boundaryAtOrBefore(range.end + MiB)};
        Status status;
        if (isVerbatim || (format.encoding.keepsAscii() && part.summaryAround(range).isAscii &&
                           (!m_codec || m_codec->isAtRest()))) {
            std::string_view run; // Pieces that are neighbours in memory go out together.
            part.forEachPiece(range, [&](std::string_view piece) {
                if (run.data() + run.size() == piece.data())
                    run = {run.data(), run.size() + piece.size()};
                else
                    status = sink(std::exchange(run, piece));
                return static_cast<bool>(status);
            });
            status = status ? sink(run) : status;
        } else {
            status = encode(part, range, format, place == Part::Last && range.end == part.size());
            status = status ? sink(m_encoded) : status;
        }
        if (!status)
            return status;
        progress.advance(range.size());
    }
    if (part.isEmpty() && place == Part::Last && m_codec) {
        const Status status = encode(part, {}, format, true);
        return status ? sink(m_encoded) : status;
    }
    m_written = m_written + part.summary();
    return {};
}

Status TextWriter::encode(const Rope &part, Range range, const Format &format, bool isLast)
{
    if (!m_codec)
        m_codec = Codec::create(format.encoding);
    // In any other encoding, bytes that could not be decoded would mean something else.
    const bool withEscapes =
        format.encoding.type() == Encoding::Type::Utf8 || format.origin == format.encoding;
    m_encoded.clear();
    const Codec::Encoded done = m_codec->encode(
        part.view(range, m_scratch), withEscapes ? Codec::Escapes::Write : Codec::Escapes::Refuse,
        isLast, m_encoded);
    const Offset end = range.begin + static_cast<Offset>(done.length);
    if (end < range.end || done.isMisread)
        return unencodable(part, end, format.encoding, done.isMisread);
    return {};
}

Status TextWriter::check(const Rope &part, const Format &format, Part place)
{
    if (!m_trial)
        m_trial = std::make_unique<TextWriter>();
    Progress progress;
    return m_trial->write(part, format, [](std::string_view) { return Status(); }, progress, place);
}

Error TextWriter::unencodable(const Rope &part, Offset offset, const Encoding &encoding,
                              bool isMisread) const
{
    const QString line = QString::number((m_written + part.summaryBefore(offset)).lineBreaks() + 1);
    if (isMisread) {
        return {Error::Kind::Unencodable,
                tr("In %1, an invalid byte on line %2 would now change how the text after it "
                   "reads. Delete that byte, or leave its neighbours as they were.")
                    .arg(encoding.name(), line),
                m_written.bytes + offset};
    }
    const std::string bytes = part.toString(Range{offset, offset + 4}.clampedTo(part.all()));
    const utf8::Unit unit = utf8::decode(bytes, 0);
    const QString what =
        unit.isValid()
            ? tr("the character “%1” (%2)")
                  .arg(utf8::toQString(bytes.substr(0, unit.length)),
                       QString::asprintf("U+%04X", static_cast<unsigned>(unit.code)))
            : tr("the invalid byte %1").arg(QString::asprintf("0x%02X", unit.invalidByte()));
    return {Error::Kind::Unencodable,
            tr("%1 cannot hold %2 on line %3.").arg(encoding.name(), what, line),
            m_written.bytes + offset};
}

} // namespace bodkin
