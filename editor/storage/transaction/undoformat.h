// The bytes of an undo record. docs/folders.md describes them.
#pragma once

#include "base/functionref.h"
#include "files/file.h"

#include <memory>
#include <vector>

namespace bodkin::undo {

using Sink = FunctionRef<Status(std::string_view)>;

/// Back is from the new content to the old.
enum class Direction : std::uint8_t { Back, Forward };

/// Tells one content from another.
struct Digest {
    Offset size = 0;
    std::uint64_t hash = 0;

    static Result<Digest> of(const File &file);
    bool operator==(const Digest &) const = default;
};

class Digester {
public:
    Digester();
    Digester(const Digester &) = delete;
    Digester &operator=(const Digester &) = delete;
    ~Digester();

    void add(std::string_view bytes);
    Digest digest() const;

private:
    struct State;

    std::unique_ptr<State> m_state;
    Offset m_size = 0;
};

struct Head {
    std::int64_t time = 0; ///< In milliseconds since 1970.
    std::string pattern;
    std::string replacement;
    std::string folder;
    /// Whether the record is only there to make the replace all or nothing, and goes after it.
    bool isTransient = false;
    bool leadsForward = true; ///< One of version 1 lacks the new text.
};

struct Totals {
    Offset files = 0;
    Offset matches = 0;
};

/// The start of a record, with the files that may be changed. Their order numbers them.
std::string opening(const Head &head, std::span<const Path> paths);
/// Appends one step to `steps`: so many bytes stay, and then `fresh` stands for `old`.
void addStep(std::string &steps, Offset kept, std::string_view fresh, std::string_view old);
/// Some of a file's steps. Those of different files may alternate.
std::string stepsFrame(std::size_t file, std::string_view steps);
/// Says that all of a file's steps are there.
std::string fileFrame(std::size_t file, Digest before, Digest after);
/// Says that the steps are those of an open document, whose file had the content `stored`.
std::string documentFrame(std::size_t file, Digest stored);
std::string closing(Totals totals);
/// To follow the closing: names the files that an undo or a redo had to leave, and closes again.
std::string postscript(std::span<const std::size_t> left, Totals totals);

/// Reads only the two ends of a record. The totals are 0 if it has no closing.
std::optional<std::pair<Head, Totals>> readEnds(const File &record);

struct Entry {
    Path path;
    bool isChanged = false; ///< If not, the rest means nothing.
    Digest before;
    Digest after;
    std::vector<Offset> steps; ///< Where its frames of steps are.
    /// For an open document, which the replace did not save: what its file held at that time.
    std::optional<Digest> stored;

    const Digest &start(Direction way) const { return way == Direction::Back ? after : before; }
    const Digest &goal(Direction way) const { return way == Direction::Back ? before : after; }
};

struct Contents {
    std::vector<Entry> entries;
    bool isComplete = false;
    std::optional<std::vector<std::size_t>> left; ///< From the last postscript. Ascending.
};

/// As much as there is before the first frame that is torn or damaged.
Contents readContents(const File &record);
/// Makes one content from the other, and fails unless it comes out as the entry says.
Status restore(const File &record, const Entry &entry, const File &current, Sink sink,
               Direction way = Direction::Back);

} // namespace bodkin::undo
