#pragma once

#include "text/changeset.h"
#include "text/rope.h"

namespace bodkin {

/// A new text made from an old one.
struct Edit {
    Rope text;
    ChangeSet changes;
    Offset written = 0; ///< About how many bytes it does not share with the old text.

    static Edit replacing(const Rope &old, Range range, std::string_view with)
    {
        const auto size = static_cast<Offset>(with.size());
        return {old.replaced(range, Rope(with)), Change{range.begin, range.size(), size}, size};
    }
};

/// Makes one edit of any number of replacements, which come in order and do not overlap. Their
/// ranges are in the old text.
class EditBuilder {
public:
    explicit EditBuilder(Rope old) : m_old(std::move(old)) {}

    void replace(Range range, std::string_view with);
    /// A long part of `source` is shared rather than copied.
    void replace(Range range, const Rope &source, Range part);

    /// Where the last one ended, and how far the text after it has moved.
    Offset end() const { return m_end; }
    Offset shift() const { return m_changes.shift(); }

    Edit finish();

private:
    void flush(Offset end);

    Rope m_old;
    ChangeSet::Builder m_changes;
    std::vector<Rope> m_parts; ///< The new text for the old one up to m_flushed.
    Offset m_flushed = 0;
    std::vector<Splice> m_splices; ///< Those since, counted from there.
    std::string m_texts;
    std::string m_scratch;
    Offset m_end = 0;
    Offset m_written = 0;
};

} // namespace bodkin
