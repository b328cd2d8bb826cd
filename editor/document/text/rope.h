#pragma once

#include "base/functionref.h"
#include "text/arena.h"
#include "text/summary.h"

#include <memory>
#include <optional>
#include <span>
#include <string>

namespace bodkin {

/// One of many replacements that are made at once.
struct Splice {
    Range range;
    Range text; ///< Where its new text lies among those of all.
};

/// An immutable text: a balanced tree over slices of shared memory. A copy is a snapshot; it costs
/// a pointer, and any thread may read it. The bytes are arbitrary; LF, CRLF and CR end lines.
///
/// Offsets must lie within the text, and lines count from 0. Most operations take O(log n).
class Rope {
public:
    /// Bounds the work of counting within a leaf, and makes the tree a 250th of the text's size.
    static constexpr std::size_t leafSize = 64 * KiB;

    Rope() = default;
    explicit Rope(std::string_view text) : Rope(Slice::copyOf(text)) {}
    explicit Rope(const Slice &slice, int threads = 1);
    static Rope joined(std::span<const Rope> parts);

    const Summary &summary() const;
    Offset size() const { return summary().bytes; }
    Range all() const { return {0, size()}; }
    bool isEmpty() const { return m_root == nullptr; }
    int height() const;
    /// Whether the two are copies of one snapshot.
    bool isSharedWith(const Rope &other) const { return m_root == other.m_root; }

    Rope operator+(const Rope &next) const;
    Rope slice(Range range) const;
    Rope replaced(Range range, const Rope &with) const;
    /// The splices ascend, and do not overlap. It costs far less than making them one by one.
    Rope spliced(std::span<const Splice> splices, std::string_view texts) const;

    /// Visits the stored pieces of a range in order, until `visit` returns false.
    bool forEachPiece(Range range, FunctionRef<bool(std::string_view)> visit) const;
    /// The bytes of a range, if they lie side by side in memory.
    std::optional<std::string_view> contiguous(Range range) const;
    /// The bytes of a range, in place if possible and else in `scratch`.
    std::string_view view(Range range, std::string &scratch) const;
    std::string toString(Range range) const;
    std::string toString() const { return toString(all()); }
    char at(Offset offset) const;

    /// The summary of the text before `offset`.
    Summary summaryBefore(Offset offset) const;
    /// Of every leaf that the range touches: cheap, and good enough to rule things out.
    Summary summaryAround(Range range) const;
    /// The length of the shortest prefix whose summary satisfies `reached`, which must hold for
    /// every longer prefix too; or nothing if even the whole text does not.
    std::optional<Offset> seek(FunctionRef<bool(const Summary &)> reached) const;

    Offset lineCount() const { return summary().lineBreaks() + 1; }
    Offset lineAt(Offset offset) const;
    /// The text's size for a line beyond the last.
    Offset lineStart(Offset line) const;
    /// Where the line's break starts.
    Offset lineEnd(Offset line) const;
    Range lineRange(Offset line) const { return {lineStart(line), lineEnd(line)}; }

    /// In characters from the start of the line, counting from 0.
    Offset columnAt(Offset offset) const;
    /// The place in a line at a column, or the end of the line if it is shorter.
    Offset offsetAt(Offset line, Offset column) const;
    /// Where the character with this index starts, or the text's size.
    Offset offsetOfCharacter(Offset index) const;
    Offset offsetOfUtf16(Offset position) const;
    /// The nearest place at or before `offset` that splits neither a character nor a CRLF.
    Offset boundaryAtOrBefore(Offset offset) const;

private:
    struct Node;
    using NodePtr = std::shared_ptr<const Node>;

    explicit Rope(NodePtr root) : m_root(std::move(root)) {}

    NodePtr m_root;
};

/// `bytes` is all of `text`, whose summaries spare looking at the ASCII.
bool isValidUtf8(const Rope &text, std::string_view bytes, int threads = 1);

} // namespace bodkin
