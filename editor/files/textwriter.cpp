#include "files/textwriter.h"

#include "text/utf8.h"

namespace bodkin {

Status TextWriter::write(const Rope &part, const Format &format, Sink sink, Progress &progress)
{
    if (!std::exchange(m_hasStarted, true) && format.hasMark) {
        if (Status status = sink(format.encoding.mark()); !status)
            return status;
    }
    const bool isUtf8 = format.encoding.type() == Encoding::Type::Utf8;
    const bool isVerbatim = isUtf8 && format.origin == format.encoding;
    // In any other encoding, bytes that could not be decoded might spoil their neighbours.
    const bool withEscapes = isUtf8 || format.origin == format.encoding;

    for (Range range; range.end < part.size();) {
        if (progress.isCancelled())
            return Error::cancelled();
        range = {range.end, part.boundaryAtOrBefore(range.end + MiB)};
        Status status;
        if (isVerbatim || (format.encoding.keepsAscii() && part.summaryAround(range).isAscii)) {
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
            if (!m_codec)
                m_codec = Codec::create(format.encoding);
            m_encoded.clear();
            const auto done = static_cast<Offset>(
                m_codec->encode(part.view(range, m_scratch), withEscapes, m_encoded));
            status = done < range.size() ? unencodable(part, range.begin + done, format.encoding)
                                         : sink(m_encoded);
        }
        if (!status)
            return status;
        progress.advance(range.size());
    }
    m_written = m_written + part.summary();
    return {};
}

Status TextWriter::check(const Rope &part, const Format &format) const
{
    if (format.encoding.type() != Encoding::Type::Legacy && format.origin == format.encoding)
        return {};
    TextWriter trial;
    trial.m_written = m_written;
    Progress progress;
    return trial.write(part, format, [](std::string_view) { return Status(); }, progress);
}

Error TextWriter::unencodable(const Rope &part, Offset offset, const Encoding &encoding) const
{
    const std::string bytes = part.toString(Range{offset, offset + 4}.clampedTo(part.all()));
    const utf8::Unit unit = utf8::decode(bytes, 0);
    const QString what =
        unit.isValid()
            ? tr("the character “%1” (%2)")
                  .arg(utf8::toQString(bytes.substr(0, unit.length)),
                       QString::asprintf("U+%04X", static_cast<unsigned>(unit.code)))
            : tr("the invalid byte %1").arg(QString::asprintf("0x%02X", unit.invalidByte()));
    const Offset line = (m_written + part.summaryBefore(offset)).lineBreaks() + 1;
    return {Error::Kind::Unencodable,
            tr("%1 cannot hold %2 on line %3.").arg(encoding.name(), what, QString::number(line)),
            m_written.bytes + offset};
}

} // namespace bodkin
