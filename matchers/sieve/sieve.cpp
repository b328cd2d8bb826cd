#include "sieve/sieve.h"

#include <map>

namespace bodkin::plugin::sieve {
namespace {

using Kind = Shape::Kind;

/// More than one of the host's windows, so that those are sifted in one go.
constexpr std::size_t usualStretch = std::size_t{512} * 1024;

const SetPtr &setOf(std::uint8_t byte)
{
    static const auto sets = [] {
        std::array<SetPtr, 256> all;
        for (std::size_t value = 0; value < all.size(); ++value)
            all[value] = std::make_shared<CharacterSet>(ByteSet().set(value));
        return all;
    }();
    return sets[byte];
}

bool isSameStep(const Shape &a, const Shape &b)
{
    return a.set != nullptr && a.kind == b.kind && a.set == b.set;
}

/// Where a shape starts does not depend on what it may go on to take, so `ab+` is as good as `ab`.
/// Returns whether nothing is left.
bool dropOptionalEnd(Shape &shape)
{
    bool isOptional = shape.kind == Kind::Run || shape.kind == Kind::Loop;
    if (shape.kind == Kind::Choice) {
        isOptional = std::any_of(shape.parts.begin(), shape.parts.end(), dropOptionalEnd);
    } else if (shape.kind == Kind::Sequence || shape.kind == Kind::Ahead) {
        while (!shape.parts.empty() && dropOptionalEnd(shape.parts.back()))
            shape.parts.pop_back();
        isOptional = shape.parts.empty();
    }
    if (isOptional)
        shape = {};
    return isOptional;
}

class Assembler {
public:
    explicit Assembler(Program &program) : m_program(program) {}

    void add(const Shape &shape)
    {
        Steps steps;
        flatten(shape, steps);
        addAll(steps);
    }

private:
    /// A sequence in the order of the text, with no sequences in it.
    using Steps = std::vector<const Shape *>;

    static void flatten(const Shape &shape, Steps &steps)
    {
        if (shape.kind != Kind::Sequence)
            steps.push_back(&shape);
        for (std::size_t i = 0; shape.kind == Kind::Sequence && i < shape.parts.size(); ++i)
            flatten(shape.parts[i], steps);
    }

    void addAll(const Steps &steps)
    {
        std::for_each(steps.rbegin(), steps.rend(), [this](const Shape *step) { addStep(*step); });
    }

    void enclose(Kind kind, const SetPtr &set, const auto &addParts)
    {
        const std::size_t index = m_program.instructions.size();
        m_program.instructions.push_back({kind, set ? indexOf(set) : 0});
        addParts();
        m_program.instructions[index].end =
            static_cast<std::uint32_t>(m_program.instructions.size());
    }

    void addStep(const Shape &step)
    {
        if (step.kind == Kind::Choice) {
            std::vector<Steps> branches(step.parts.size());
            for (std::size_t i = 0; i < branches.size(); ++i)
                flatten(step.parts[i], branches[i]);
            addChoice(std::move(branches), 0);
            return;
        }
        enclose(step.kind, step.set, [&] {
            std::for_each(step.parts.rbegin(), step.parts.rend(),
                          [this](auto &part) { add(part); });
        });
    }

    /// Branches that end alike share the work on their ends, which are read first. Few markers are
    /// left after the first steps, so nothing is gained by sharing more.
    void addChoice(std::vector<Steps> branches, int depth)
    {
        constexpr int deepestShared = 8;
        if (branches.size() == 1) {
            addAll(branches.front());
            return;
        }
        enclose(Kind::Choice, nullptr, [&] {
            while (!branches.empty()) {
                const Shape *last = branches.back().empty() ? nullptr : branches.back().back();
                const auto alike =
                    std::partition(branches.begin(), branches.end() - 1, [&](const Steps &other) {
                        return depth == deepestShared || last == nullptr || other.empty() ||
                               !isSameStep(*last, *other.back());
                    });
                std::vector<Steps> group(std::make_move_iterator(alike),
                                         std::make_move_iterator(branches.end()));
                branches.erase(alike, branches.end());
                enclose(Kind::Sequence, nullptr, [&] {
                    if (group.size() > 1) {
                        addStep(*last);
                        std::for_each(group.begin(), group.end(),
                                      [](Steps &steps) { steps.pop_back(); });
                    }
                    addChoice(std::move(group), depth + 1);
                });
            }
        });
    }

    std::uint32_t indexOf(const SetPtr &set)
    {
        const auto [entry, isNew] = m_indices.try_emplace(set.get(), m_program.sets.size());
        if (isNew) {
            m_program.sets.push_back(set);
            m_program.tests.push_back(ByteTest::of(set->bytes()));
        }
        return entry->second;
    }

    Program &m_program;
    std::map<const CharacterSet *, std::uint32_t> m_indices;
};

} // namespace

Shape Shape::literal(Bytes bytes)
{
    Shape shape;
    for (const std::uint8_t byte : bytes)
        shape.parts.push_back({Kind::One, setOf(byte)});
    return shape;
}

Shape Shape::anyOf(std::span<const Bytes> strings)
{
    Shape shape{Kind::Choice};
    std::transform(strings.begin(), strings.end(), std::back_inserter(shape.parts), literal);
    return shape;
}

ByteTest ByteTest::of(const ByteSet &bytes)
{
    ByteTest test;
    unsigned common = 0xFF;
    for (unsigned byte = 0; byte < bytes.size(); ++byte) {
        if (bytes[byte]) {
            test.rows[byte / 128 * 16 + byte % 16] |= 1U << (byte / 16 % 8);
            test.value |= byte;
            common &= byte;
        }
    }
    test.mask = test.value ^ common;
    if (bytes.count() == std::size_t{1} << std::popcount(test.mask))
        test.kind = Kind::Masked;
    else
        test.kind = test.value < 0x80 ? Kind::AsciiTable : Kind::Table;
    return test;
}

ByteTest ByteTest::ofSeconds(std::uint64_t seconds)
{
    ByteTest test;
    const auto first = static_cast<unsigned>(std::countr_zero(seconds));
    const unsigned last = std::bit_width(seconds) - 1;
    if (std::popcount(seconds) <= 2 && std::popcount(first ^ last) <= 1)
        return {Kind::Masked, static_cast<std::uint8_t>(first ^ last),
                static_cast<std::uint8_t>(0x80U | last)};
    for (unsigned second = first; second <= last; ++second)
        test.rows[16 + second % 16] |= (seconds >> second & 1U) << (second / 16);
    return test;
}

Sieve::Sieve(Shape shape)
{
    dropOptionalEnd(shape);
    Assembler(m_program).add(shape);
    m_program.idle.resize(m_program.instructions.size() / 32 + 1);
    for (std::size_t i = 0; i < m_program.instructions.size(); ++i) {
        if (m_program.instructions[i].kind == Kind::Ahead)
            m_program.idle[i / 32] |= 1ULL << (i % 32 * 2);
    }
}

Starts::Starts(const Sieve &sieve, Scan &scan, Text text)
    : m_program(sieve.program()), m_scan(scan),
      m_pass(Pass::make(m_program, {scan.text(), scan.length()}, scan.end(), text == Text::Utf8))
{
}

bool Starts::siftChunk(std::size_t top, Carries &carries)
{
    constexpr std::size_t workOfAnInstruction = 64;
    return m_scan.keepGoing(Pass::chunkSize +
                            workOfAnInstruction * m_pass->run(top, carries, m_words));
}

/// What comes after a stretch is not known, so its end is sifted twice: as if nothing there could
/// complete a match, and as if everything could. Where the two agree, so does the truth, which lies
/// between them. If they disagree for too long, the stretch grows.
bool Starts::sift(std::size_t from)
{
    if (from > m_scan.lastShift())
        return false;
    for (std::size_t stretch = usualStretch;; stretch *= 4) {
        std::size_t top = std::min(m_scan.length(), from + stretch);
        Carries least = m_program.idle;
        Carries most = top == m_scan.length() ? least : Carries(least.size(), ~0ULL);
        for (; least != most && top > from + stretch / 2; top -= Pass::chunkSize) {
            if (!siftChunk(top, least) || !siftChunk(top, most))
                break;
        }
        m_words.clear();
        if (!m_scan.keepGoing(0))
            return false;
        if (least != most)
            continue;
        m_sifted = top + 1;
        for (; siftChunk(top, least); top -= Pass::chunkSize) {
            if (top < from + Pass::chunkSize)
                return true;
        }
        m_words.clear();
        return false;
    }
}

} // namespace bodkin::plugin::sieve
