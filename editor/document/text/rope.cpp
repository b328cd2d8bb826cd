#include "text/rope.h"

#include "base/parallel.h"
#include "text/utf8.h"
#include "text/vectorloops.h"

#include <atomic>
#include <vector>

namespace bodkin {

/// A node of an AVL tree: a leaf with text, or a branch with two children. None is empty.
struct Rope::Node {
    /// Leaves that meet are copied into one while that stays this small, so that typing does not
    /// leave a leaf for each key.
    static constexpr Offset mergeLimit = 512;

    Summary summary;
    int height = 0;
    NodePtr left;
    NodePtr right;
    Slice text;

    bool isLeaf() const { return height == 0; }
    Offset size() const { return summary.bytes; }

    static NodePtr leaf(Slice text)
    {
        return std::make_shared<Node>(Node{summarise(text.view()), 0, {}, {}, std::move(text)});
    }

    static NodePtr branch(NodePtr a, NodePtr b)
    {
        return std::make_shared<Node>(Node{a->summary + b->summary,
                                           std::max(a->height, b->height) + 1,
                                           std::move(a),
                                           std::move(b),
                                           {}});
    }

    /// A branch over two trees whose heights differ by two at most.
    static NodePtr balanced(const NodePtr &a, const NodePtr &b)
    {
        if (a->height > b->height + 1) {
            if (a->left->height >= a->right->height)
                return branch(a->left, branch(a->right, b));
            return branch(branch(a->left, a->right->left), branch(a->right->right, b));
        }
        if (b->height > a->height + 1) {
            if (b->right->height >= b->left->height)
                return branch(branch(a, b->left), b->right);
            return branch(branch(a, b->left->left), branch(b->left->right, b->right));
        }
        return branch(a, b);
    }

    static NodePtr join(const NodePtr &a, const NodePtr &b)
    {
        if (!a || !b)
            return a ? a : b;
        if (a->height > b->height + 1 || (b->isLeaf() && !a->isLeaf()))
            return balanced(a->left, join(a->right, b));
        if (b->height > a->height + 1 || (a->isLeaf() && !b->isLeaf()))
            return balanced(join(a, b->left), b->right);
        if (a->isLeaf() && a->size() + b->size() <= mergeLimit)
            return leaf(Slice::copyOf(std::string(a->text.view()).append(b->text.view())));
        return branch(a, b);
    }

    static NodePtr slice(const NodePtr &node, Offset begin, Offset end)
    {
        begin = std::max<Offset>(begin, 0);
        end = std::min(end, node->size());
        if (begin >= end)
            return nullptr;
        if (end - begin == node->size())
            return node;
        if (node->isLeaf())
            return leaf(node->text.part(static_cast<std::size_t>(begin),
                                        static_cast<std::size_t>(end - begin)));
        const Offset middle = node->left->size();
        return join(slice(node->left, begin, end),
                    slice(node->right, begin - middle, end - middle));
    }

    /// `splices` are those that touch the node. One at a seam has its text put on the left.
    static NodePtr spliced(const NodePtr &node, Offset base, std::span<const Splice> splices,
                           std::string_view texts, Arena &arena, int threads = 1)
    {
        if (splices.empty())
            return node;
        if (node->isLeaf())
            return splicedLeaf(node, base, splices, texts, arena);
        const Offset middle = base + node->left->size();
        const auto leftEnd = std::ranges::partition_point(
            splices, [&](const Splice &one) { return one.range.begin <= middle; });
        const auto rightBegin = std::ranges::partition_point(
            splices, [&](const Splice &one) { return one.range.end <= middle; });
        const std::span left(splices.begin(), leftEnd);
        const std::span right(rightBegin, splices.end());
        NodePtr a;
        NodePtr b;
        // A thousand splices take ten times as long as waking a thread.
        if (threads > 1 && std::min(left.size(), right.size()) >= 1000) {
            Arena other(Arena::pooledSize);
            parallelFor(2, 2, [&](std::size_t half, int) {
                if (half == 0)
                    a = spliced(node->left, base, left, texts, arena, threads / 2);
                else
                    b = spliced(node->right, middle, right, texts, other, threads / 2);
            });
        } else {
            a = spliced(node->left, base, left, texts, arena, threads);
            b = spliced(node->right, middle, right, texts, arena, threads);
        }
        if (a == node->left && b == node->right)
            return node;
        // Nearly always they are still level, and need not be taken apart.
        const bool areLevel =
            a && b && std::abs(a->height - b->height) <= 1 && a->size() + b->size() > mergeLimit;
        return areLevel ? branch(std::move(a), std::move(b)) : join(a, b);
    }

    /// Long stretches are shared, and the rest is copied together.
    static NodePtr splicedLeaf(const NodePtr &node, Offset base, std::span<const Splice> splices,
                               std::string_view texts, Arena &arena)
    {
        const Slice old = node ? node->text : Slice();
        NodePtr made;
        std::string copied;
        copied.reserve(splices.size() > 16 ? 2 * old.size : 0);
        const auto flush = [&] {
            if (copied.size() > leafSize / 8) {
                copied.copy(arena.reserve(copied.size()), copied.size());
                made = join(made, Rope(arena.commit(copied.size())).m_root);
            } else if (!copied.empty())
                made = join(made, leaf(Slice::copyOf(copied)));
            copied.clear();
        };
        std::size_t done = 0;
        const auto within = [&](Offset offset) {
            return std::min(static_cast<std::size_t>(std::max<Offset>(offset - base, 0)), old.size);
        };
        const auto keepUpTo = [&](std::size_t end) {
            if (end - done < 2 * mergeLimit) {
                copied += old.view().substr(done, end - done);
                return;
            }
            flush();
            // A splice at its edge leaves a leaf whole, and it need not be counted again.
            made = join(made, end - done == old.size ? node : leaf(old.part(done, end - done)));
        };
        for (const Splice &one : splices) {
            keepUpTo(within(one.range.begin));
            if (one.range.begin > base || base == 0)
                copied += texts.substr(static_cast<std::size_t>(one.text.begin),
                                       static_cast<std::size_t>(one.text.size()));
            done = within(one.range.end);
        }
        keepUpTo(old.size);
        flush();
        return made;
    }

    bool visit(Offset begin, Offset end, FunctionRef<bool(std::string_view)> call) const
    {
        begin = std::max<Offset>(begin, 0);
        end = std::min(end, size());
        if (begin >= end)
            return true;
        if (isLeaf())
            return call({text.data.get() + begin, static_cast<std::size_t>(end - begin)});
        const Offset middle = left->size();
        return left->visit(begin, end, call) && right->visit(begin - middle, end - middle, call);
    }

    Summary around(Offset begin, Offset end) const
    {
        if (end <= 0 || begin >= size())
            return {};
        if (isLeaf() || (begin <= 0 && end >= size()))
            return summary;
        return left->around(begin, end) + right->around(begin - left->size(), end - left->size());
    }
};

Rope::Rope(const Slice &slice, int threads)
{
    constexpr std::size_t leavesPerItem = 4;
    std::vector<Rope> leaves((slice.size + leafSize - 1) / leafSize);
    parallelFor((leaves.size() + leavesPerItem - 1) / leavesPerItem, threads,
                [&](std::size_t item, int) {
                    const std::size_t stop = std::min(leaves.size(), (item + 1) * leavesPerItem);
                    for (std::size_t i = item * leavesPerItem; i < stop; ++i) {
                        const std::size_t from = i * leafSize;
                        leaves[i].m_root =
                            Node::leaf(slice.part(from, std::min(leafSize, slice.size - from)));
                    }
                });
    m_root = joined(leaves).m_root;
}

Rope Rope::joined(std::span<const Rope> parts)
{
    if (parts.size() <= 1)
        return parts.empty() ? Rope() : parts.front();
    return joined(parts.first(parts.size() / 2)) + joined(parts.subspan(parts.size() / 2));
}

const Summary &Rope::summary() const
{
    static constexpr Summary nothing;
    return m_root ? m_root->summary : nothing;
}

int Rope::height() const
{
    return m_root ? m_root->height : 0;
}

Rope Rope::operator+(const Rope &next) const
{
    return Rope(Node::join(m_root, next.m_root));
}

Rope Rope::slice(Range range) const
{
    return m_root ? Rope(Node::slice(m_root, range.begin, range.end)) : Rope();
}

Rope Rope::replaced(Range range, const Rope &with) const
{
    return slice({0, range.begin}) + with + slice({range.end, size()});
}

Rope Rope::spliced(std::span<const Splice> splices, std::string_view texts) const
{
    Arena arena(splices.size() > 5'000 ? Arena::pooledSize : 0); // whose pages come cheaper
    return Rope(m_root ? Node::spliced(m_root, 0, splices, texts, arena, coreCount())
                       : Node::splicedLeaf({}, 0, splices, texts, arena));
}

bool Rope::forEachPiece(Range range, FunctionRef<bool(std::string_view)> visit) const
{
    return !m_root || m_root->visit(range.begin, range.end, visit);
}

std::optional<std::string_view> Rope::contiguous(Range range) const
{
    std::string_view whole;
    const bool adjacent = forEachPiece(range, [&](std::string_view piece) {
        if (!whole.empty() && whole.data() + whole.size() != piece.data())
            return false;
        whole = {piece.data() - whole.size(), whole.size() + piece.size()};
        return true;
    });
    return adjacent ? std::optional(whole) : std::nullopt;
}

std::string_view Rope::view(Range range, std::string &scratch) const
{
    if (const auto inPlace = contiguous(range))
        return *inPlace;
    scratch.clear();
    scratch.reserve(static_cast<std::size_t>(range.size()));
    forEachPiece(range, [&](std::string_view piece) {
        scratch += piece;
        return true;
    });
    return scratch;
}

std::string Rope::toString(Range range) const
{
    std::string text;
    const std::string_view bytes = view(range, text);
    if (text.empty())
        text = bytes;
    return text;
}

char Rope::at(Offset offset) const
{
    const Node *node = m_root.get();
    while (!node->isLeaf()) {
        const bool isLeft = offset < node->left->size();
        offset -= isLeft ? 0 : node->left->size();
        node = (isLeft ? node->left : node->right).get();
    }
    return node->text.view()[static_cast<std::size_t>(offset)];
}

Summary Rope::summaryBefore(Offset offset) const
{
    if (offset >= size())
        return summary();
    Summary before;
    const Node *node = m_root.get();
    while (!node->isLeaf()) {
        const bool isLeft = offset - before.bytes < node->left->size();
        if (!isLeft)
            before = before + node->left->summary;
        node = (isLeft ? node->left : node->right).get();
    }
    return before +
           summarise(node->text.view().substr(0, static_cast<std::size_t>(offset - before.bytes)));
}

Summary Rope::summaryAround(Range range) const
{
    return m_root ? m_root->around(range.begin, range.end) : Summary();
}

std::optional<Offset> Rope::seek(FunctionRef<bool(const Summary &)> reached) const
{
    Summary before;
    if (reached(before))
        return 0;
    if (!reached(summary()))
        return std::nullopt;
    // Takes in `part` if the goal lies beyond it.
    const auto pass = [&](const Summary &part) {
        const Summary further = before + part;
        const bool beyond = !reached(further);
        if (beyond)
            before = further;
        return beyond;
    };
    const Node *node = m_root.get();
    while (!node->isLeaf())
        node = (pass(node->left->summary) ? node->right : node->left).get();
    for (std::string_view text = node->text.view(); text.size() > 1;) {
        const std::string_view half = text.substr(0, text.size() / 2);
        text = pass(summarise(half)) ? text.substr(half.size()) : half;
    }
    return before.bytes + 1;
}

Offset Rope::lineAt(Offset offset) const
{
    const Summary before = summaryBefore(offset);
    const bool insideCrlf = before.endsWithCr && offset < size() && at(offset) == '\n';
    return before.lineBreaks() - (insideCrlf ? 1 : 0);
}

Offset Rope::lineStart(Offset line) const
{
    if (line <= 0)
        return 0;
    const Offset end = lineEnd(line - 1);
    const bool isCrlf = end + 1 < size() && at(end) == '\r' && at(end + 1) == '\n';
    return std::min(end + (isCrlf ? 2 : 1), size());
}

Offset Rope::lineEnd(Offset line) const
{
    return seek([&](const Summary &s) { return s.lineBreaks() > line; }).value_or(size() + 1) - 1;
}

Offset Rope::columnAt(Offset offset) const
{
    return summaryBefore(offset).characters - summaryBefore(lineStart(lineAt(offset))).characters;
}

Offset Rope::offsetAt(Offset line, Offset column) const
{
    const Range range = lineRange(std::clamp<Offset>(line, 0, lineCount() - 1));
    if (column <= 0)
        return range.begin;
    const Offset index = summaryBefore(range.begin).characters + std::min(column, range.size());
    return std::min(offsetOfCharacter(index), range.end);
}

Offset Rope::offsetOfCharacter(Offset index) const
{
    return seek([&](const Summary &s) { return s.characters > index; }).value_or(size() + 1) - 1;
}

Offset Rope::offsetOfUtf16(Offset position) const
{
    if (position <= 0)
        return 0;
    return seek([&](const Summary &s) { return s.utf16() > position; }).value_or(size() + 1) - 1;
}

Offset Rope::boundaryAtOrBefore(Offset offset) const
{
    if (offset <= 0 || offset >= size())
        return std::clamp<Offset>(offset, 0, size());
    const Range near = Range{offset, offset}.grown(3).clampedTo(all());
    const std::string text = toString(near);
    const auto here = static_cast<std::size_t>(offset - near.begin);
    if (text[here] == '\n' && text[here - 1] == '\r')
        return offset - 1;
    return near.begin + static_cast<Offset>(utf8::unitStart(text, here));
}

bool isValidUtf8(const Rope &text, std::string_view bytes, int threads)
{
    constexpr std::size_t step = Rope::leafSize;
    std::atomic<bool> isValid = true;
    parallelFor(text.summary().isAscii ? 0 : (bytes.size() + step - 1) / step, threads,
                [&](std::size_t item, int) {
                    const std::size_t begin = utf8::unitStart(bytes, item * step);
                    const std::size_t end =
                        utf8::unitStart(bytes, std::min((item + 1) * step, bytes.size()));
                    if (!text.summaryAround({static_cast<Offset>(begin), static_cast<Offset>(end)})
                             .isAscii &&
                        !isValidUtf8(bytes.substr(begin, end - begin)))
                        isValid = false;
                });
    return isValid;
}

} // namespace bodkin
