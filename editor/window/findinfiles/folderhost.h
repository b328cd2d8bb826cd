#pragma once

#include "encodings/encoding.h"
#include "files/file.h"
#include "findcontrol/searchsurface.h"

#include <QPointer>

namespace bodkin {

/// What finding and replacing in folders needs of the window.
class FolderHost : public QObject {
    Q_OBJECT

public:
    struct Document {
        Path path;
        QPointer<SearchSurface> surface;
        /// The version of the file that it holds, unless it has unsaved changes.
        std::optional<FileStamp> stamp;
        bool isLoading = false;
        Format format; ///< In which it will be saved.
        bool isEncodingInDoubt = false;
        bool isCurrent = false;
    };

    /// The button that Enter presses.
    enum class Default : std::uint8_t { Verb, Cancel };

    using QObject::QObject;

    /// Those that have a file.
    virtual std::vector<Document> documents() const = 0;
    /// Opens a file and selects a part of its text.
    virtual void show(const Path &path, Range range, bool takesFocus) = 0;
    /// Calls `then` if the user chooses the button that says `verb`.
    virtual void confirm(const QString &question, const QString &detail, const QString &verb,
                         Default usual, std::function<void()> then) = 0;

signals:
    void documentEdited(const bodkin::Path &path, const bodkin::ChangeSet &changes,
                        const bodkin::Rope &before);
    /// It shows other lines, or was saved or closed.
    void documentChanged(const bodkin::Path &path);
};

} // namespace bodkin
