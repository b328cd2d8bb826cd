#pragma once

#include "files/textwriter.h"
#include "text/edit.h"

namespace bodkin {

/// Is told all of a file's bytes in order, as they are stored, and what becomes of them.
class ByteEdits {
public:
    virtual void keep(std::string_view bytes) = 0;
    virtual void change(std::string_view old, std::string_view fresh) = 0;
    /// After a failure there is no use in going on.
    virtual Status status() const = 0;

protected:
    ~ByteEdits() = default;
};

/// Turns the edits of a text into those of its file. In most encodings that takes writing both the
/// old text and the new, side by side.
class EditEncoder {
public:
    explicit EditEncoder(ByteEdits &edits) : m_edits(edits) {}

    /// Starts the next part of the text at `begin`. The arguments must last until endPart().
    void beginPart(const Rope &text, Offset begin, const Format &format);
    /// The ranges must come in order.
    void replace(Range range, std::string_view with);
    Status endPart(Offset end, TextWriter::Part place);

private:
    void keepUpTo(Offset end);
    void encode(const Rope &old, const Rope &fresh, TextWriter::Part place);

    ByteEdits &m_edits;
    const Rope *m_text = nullptr;
    const Format *m_format = nullptr;
    bool m_isVerbatim = false;
    std::string_view m_bytes; ///< All of the part, if it is verbatim.
    Offset m_done = 0;
    TextWriter m_oldWriter;
    TextWriter m_newWriter;
    std::string m_scratch;
    std::string m_old;
    std::string m_new;
    Status m_status;
};

/// Tells what an edit of a whole text does to the bytes that it is stored as.
Status tellEdit(const Rope &text, const Edit &edit, const Format &format, ByteEdits &edits);

} // namespace bodkin
