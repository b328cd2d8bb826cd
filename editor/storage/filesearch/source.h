#pragma once

#include "filesearch/textstream.h"

namespace bodkin {

/// A text to search or to replace in: a file, or a document that is open.
struct Source {
    std::string path;
    /// The document's text as edited. The file is then not read.
    std::optional<Rope> text;
    /// The version that was searched. If the file is another by now, the result is ChangedOnDisk.
    std::optional<FileStamp> stamp;
    std::optional<Encoding> encoding; ///< Nothing to detect it.
    bool unpacks = false;             ///< Whether a compressed file stands for what it holds.

    std::optional<LineSet> lines; ///< Those of the document that a filter shows.
    RegionsPtr regions;           ///< The document's; null to detect its language.

    /// Opens the file, which must be a regular one.
    Result<TextStream> open(int threads) const;
    /// Whether the file's bytes speak against `encoding`: it has a byte-order mark, or is evidently
    /// UTF-8. If not, it may take reading all of the file.
    bool speaksForItself(const Cancellation &cancellation) const;
    /// All of the text.
    Result<Rope> read(Progress &progress) const;
    /// The same, with the lines that count, and its language if the search needs that.
    Result<Subject> subject(const Searcher &searcher, Progress &progress) const;
};

/// A file, and what went wrong with it.
struct FileError {
    std::string path;
    Error error;

    /// "PATH: what went wrong."
    QString message() const { return displayName(path) + QStringLiteral(": ") + error.message; }
};

/// "1,204 matches in 87 files"
QString describeMatches(Offset matches, Offset files);

} // namespace bodkin
