// A shape made ready to run, and the vector loop that runs it.
#pragma once

#include "sieve/shape.h"

namespace bodkin::plugin::sieve {

/// A set of bytes, in the form that is quickest to test a vector against.
struct ByteTest {
    enum class Kind : std::uint8_t {
        Masked,     ///< (byte | mask) == value
        AsciiTable, ///< The second half of `rows` is empty.
        Table,
    };

    Kind kind = Kind::Table;
    std::uint8_t mask = 0;
    std::uint8_t value = 0;
    /// Indexed by a byte's top bit and low nibble; its other three bits choose a bit of the row.
    std::array<std::uint8_t, 32> rows{};

    static ByteTest of(const ByteSet &bytes);
    /// For the continuation bytes that Seconds stands for.
    static ByteTest ofSeconds(std::uint64_t seconds);

    bool passes(std::uint8_t byte) const
    {
        if (kind == Kind::Masked)
            return (byte | mask) == value;
        return (rows[byte / 128 * 16 + byte % 16] >> (byte / 16 % 8) & 1U) != 0;
    }
};

struct Instruction {
    Shape::Kind kind = Shape::Kind::Sequence;
    std::uint32_t set = 0;
    std::uint32_t end = 0; ///< Its parts are the instructions between it and this one.
};

/// Two bits for each instruction: whether a marker is inside its character, and whether one has
/// just left it, at the seam between two chunks. That is all that one chunk knows of those after
/// it.
using Carries = std::vector<std::uint64_t>;

/// The parts of a sequence are in reverse order, as the text is read.
struct Program {
    std::vector<Instruction> instructions;
    std::vector<SetPtr> sets;
    std::vector<ByteTest> tests; ///< Of each set's single bytes.
    /// What each chunk starts with. A lookahead has a bit here, so that it is never skipped.
    Carries idle;
};

/// 64 offsets: bit i says whether a match may start at `top - i`.
struct Word {
    std::size_t top = 0;
    std::uint64_t bits = 0;
};

/// Runs a program over a text, a chunk at a time. It holds the memory for that.
class Pass {
public:
    /// Small enough for a chunk's streams to stay in the L1 cache, and for a word's bits to say
    /// which of its words are in use; large enough to hide the cost of interpreting.
    static constexpr std::size_t chunkSize = 4096;

    /// Matches end by `end`. With `hasCharacters` the text is valid UTF-8, and wide sets take
    /// whole characters; otherwise it is bytes.
    static std::unique_ptr<Pass> make(const Program &program, Bytes text, std::size_t end,
                                      bool hasCharacters);
    virtual ~Pass() = default;

    /// Appends the starts in (top - chunkSize, top], from the last down, and moves `carries` from
    /// `top` to the chunk's other end. Bits for offsets below 0 mean nothing. Returns how many
    /// instructions it ran.
    virtual std::size_t run(std::size_t top, Carries &carries, std::vector<Word> &starts) = 0;
};

} // namespace bodkin::plugin::sieve
