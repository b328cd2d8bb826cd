// The bytes of an undo record. docs/folders.md describes them.
#pragma once

#include "base/functionref.h"
#include "files/file.h"

#include <memory>
#include <vector>

namespace bodkin::undo {

using Sink = FunctionRef<Status(std::string_view)>;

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
};

struct Totals {
    Offset files = 0;
    Offset matches = 0;
};

/// The start of a record, with the files that may be changed. Their order numbers them.
std::string opening(const Head &head, std::span<const Path> paths);
/// Appends to `steps` one step back from the new content: so many bytes stay, then so many go, and
/// `old` comes in their place.
void addStep(std::string &steps, Offset kept, Offset dropped, std::string_view old);
/// Some of a file's steps. Those of different files may alternate.
std::string stepsFrame(std::size_t file, std::string_view steps);
/// Says that all of a file's steps are there.
std::string fileFrame(std::size_t file, Digest before, Digest after);
std::string closing(Totals totals);

/// Reads only the two ends of a record. The totals are 0 if it has no closing.
std::optional<std::pair<Head, Totals>> readEnds(const File &record);

struct Entry {
    Path path;
    bool isChanged = false; ///< If not, the rest means nothing.
    Digest before;
    Digest after;
    std::vector<Offset> steps; ///< Where its frames of steps are.
};

struct Contents {
    std::vector<Entry> entries;
    bool isComplete = false;
};

/// As much as there is before the first frame that is torn or damaged.
Contents readContents(const File &record);
/// Makes the old content from the new, and fails unless it comes out as the entry says.
Status restore(const File &record, const Entry &entry, const File &current, Sink sink);

} // namespace bodkin::undo
