#include "rewrite/byteedits.h"

namespace bodkin {

using Part = TextWriter::Part;

void EditEncoder::beginPart(const Rope &text, Offset begin, const Format &format)
{
    m_text = &text;
    m_format = &format;
    m_done = begin;
    m_isVerbatim = format.encoding.type() == Encoding::Type::Utf8;
    m_bytes = m_isVerbatim ? text.view(text.all(), m_scratch) : std::string_view();
    encode({}, {}, Part::NotLast); // The byte-order mark, the first time.
}

void EditEncoder::replace(Range range, std::string_view with)
{
    keepUpTo(range.begin);
    if (m_isVerbatim)
        m_edits.change({m_bytes.data() + range.begin, m_bytes.data() + range.end}, with);
    else
        encode(m_text->slice(range), Rope(with), Part::NotLast);
    m_done = range.end;
}

Status EditEncoder::endPart(Offset end, Part place)
{
    keepUpTo(end);
    if (place == Part::Last)
        encode({}, {}, place);
    return m_status ? m_edits.status() : m_status;
}

void EditEncoder::keepUpTo(Offset end)
{
    if (m_isVerbatim && m_done < end) {
        m_edits.keep({m_bytes.data() + m_done, m_bytes.data() + end});
        m_done = end;
    }
    while (m_done < end) {
        const Offset stop = end - m_done > MiB ? m_text->boundaryAtOrBefore(m_done + MiB) : end;
        const Rope part = m_text->slice({std::exchange(m_done, stop), stop});
        encode(part, part, Part::NotLast);
    }
}

void EditEncoder::encode(const Rope &old, const Rope &fresh, Part place)
{
    const auto write = [&](TextWriter &writer, const Rope &text, std::string &out) {
        out.clear();
        Progress progress;
        const auto append = [&](std::string_view bytes) {
            out += bytes;
            return Status();
        };
        m_status = m_status ? writer.write(text, *m_format, append, progress, place) : m_status;
    };
    write(m_newWriter, fresh, m_new);
    write(m_oldWriter, old, m_old);
    // Text that stays can still start with another shift sequence.
    const auto same = static_cast<std::size_t>(
        std::mismatch(m_old.rbegin(), m_old.rend(), m_new.rbegin(), m_new.rend()).first -
        m_old.rbegin());
    const std::string_view oldBytes = m_old;
    if (m_old != m_new)
        m_edits.change(oldBytes.substr(0, m_old.size() - same),
                       std::string_view(m_new).substr(0, m_new.size() - same));
    m_edits.keep(oldBytes.substr(m_old.size() - same));
}

Status tellEdit(const Rope &text, const Edit &edit, const Format &format, ByteEdits &edits)
{
    EditEncoder encoder(edits);
    encoder.beginPart(text, 0, format);
    std::string scratch;
    for (ChangeSet::Reader splice(edit.changes); splice; ++splice)
        encoder.replace(splice->before, edit.text.view(splice->after, scratch));
    return encoder.endPart(text.size(), TextWriter::Part::Last);
}

} // namespace bodkin
