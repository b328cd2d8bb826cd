#pragma once

#include "files/textreader.h"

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
};

/// Which of a text's matches are to be replaced. They are numbered from 0, in order.
class Choice {
public:
    void setAll(bool chosen)
    {
        m_byDefault = chosen;
        m_exceptions.clear();
    }
    void set(Offset index, bool chosen)
    {
        const auto place = std::lower_bound(m_exceptions.begin(), m_exceptions.end(), index);
        if (has(index) != chosen && chosen == m_byDefault)
            m_exceptions.erase(place);
        else if (has(index) != chosen)
            m_exceptions.insert(place, index);
    }

    bool has(Offset index) const
    {
        return m_byDefault != std::binary_search(m_exceptions.begin(), m_exceptions.end(), index);
    }
    bool hasAll() const { return m_byDefault && m_exceptions.empty(); }
    /// How many of the first `count` matches are chosen.
    Offset among(Offset count) const
    {
        const Offset exceptions =
            std::lower_bound(m_exceptions.begin(), m_exceptions.end(), count) -
            m_exceptions.begin();
        return m_byDefault ? count - exceptions : exceptions;
    }

private:
    bool m_byDefault = true;
    std::vector<Offset> m_exceptions; ///< Ascending.
};

/// A file, and what went wrong with it.
struct FileError {
    std::string path;
    Error error;

    /// "PATH: what went wrong."
    QString message() const { return displayName(path) + QStringLiteral(": ") + error.message; }
};

} // namespace bodkin
