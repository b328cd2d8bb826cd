#pragma once

// The matching lines of many files as one text to edit, and the way back from that to the files.

#include "filesearch/source.h"
#include "replace/choice.h"
#include "text/vetting.h"

namespace bodkin {

/// Whole lines of a file that lie together.
struct Passage {
    Range range;
    std::string text; ///< As the file has them, line ends included.
};

struct FilePassages {
    std::string path;
    Summary summary; ///< Of the file's whole text, to tell whether that has changed.
    std::vector<Passage> passages;
};

struct PassageText {
    std::vector<FilePassages> files;
    /// Each passage under a heading of one line, which is not editable. Every line ends in LF.
    TextState state;
};

struct NamedSource {
    Source source;
    QString name;
    Choice ticks;
};

/// With `context` lines on either side of each match that is ticked.
Result<PassageText> collectPassages(std::span<const NamedSource> sources, const Searcher &searcher,
                                    Offset context, Progress &progress);

/// What stands under each heading of that text once it is edited.
Result<std::vector<std::string>> passagesIn(const TextState &collected);

/// Whether that is anything other than the file's passages.
bool differ(const FilePassages &file, std::span<const std::string> edited);

struct PassageEdit {
    Edit edit;
    Offset lines = 0;   ///< How many it changes, adds or removes.
    FilePassages after; ///< Where they are then.
};

/// Only the lines that differ are touched, and each keeps its line end. The error is ChangedOnDisk
/// if `text` is not what the passages were taken from.
Result<PassageEdit> putBack(const FilePassages &file, std::span<const std::string> edited,
                            const Rope &text);

} // namespace bodkin
