#pragma once

#include "app/filesurface.h"
#include "app/occurrences.h"
#include "app/tabindentation.h"
#include "app/tablanguage.h"
#include "handover/location.h"
#include "look/messagebar.h"
#include "matchlist/filterbar.h"
#include "openfile/openfile.h"

namespace bodkin {

/// One open document: its file, its view, and what has to be said or asked about it.
class DocumentTab : public QWidget {
    Q_OBJECT

public:
    /// Told whether what was asked for happened.
    using Done = std::function<void(bool)>;

    DocumentTab(const MatcherRegistry &registry, QString untitledName);

    OpenFile &file() { return m_file; }
    const OpenFile &file() const { return m_file; }
    TextView &view() { return m_view; }
    SearchSurface &surface() { return m_surface; }
    TabIndentation &indentation() { return m_indentation; }
    TabLanguage &language() { return m_language; }
    LineFilter &filter() { return m_filter; }
    FilterBar &filterBar() { return m_filterBar; }
    OccurrenceHighlighter &occurrences() { return m_occurrences; }
    MessageBar &messages() { return m_messages; }

    QString name() const;
    void setUntitledName(const QString &name) { m_untitledName = name; }
    /// Tells which tab has a file, so that no other is saved over its unsaved changes.
    void setHolderFinder(std::function<DocumentTab *(const Path &)> find)
    {
        m_holderOf = std::move(find);
    }
    /// The name, with the folders that tell it from another tab's.
    QString label() const;
    void setFolders(const Path &folders);
    /// The label, with '*' while there are unsaved changes, and a word if they cannot be saved.
    QString title() const;
    Location location() const;
    /// Untitled and never typed in.
    bool isPristine() const;

    /// While the file is loading, this waits for the end.
    void goTo(Offset line, Offset column);
    void save(const Done &done = {});
    /// It stands in for saving while the document has no file.
    void setSaver(std::function<void(const Done &)> saver) { m_saver = std::move(saver); }
    void saveAs(const Done &done = {});
    /// Save As, once the name has been chosen.
    void saveTo(const Path &path, const Format &format, const Done &done = {});
    void saveIn(const Encoding &encoding, bool withMark, const Done &done = {});
    /// While a save is running.
    void afterSaving(const Done &done) { m_afterSave.push_back(done); }
    /// Asks first if there are unsaved changes.
    void reload(const std::optional<Encoding> &encoding = {});
    /// Lets a running save end, and asks about unsaved changes.
    void confirmClosing(const Done &done);

    /// Returns whether there was something to cancel.
    bool cancel();

signals:
    /// What title() or file() say is different.
    void stateChanged();

protected:
    bool event(QEvent *event) override;

private:
    void checkPermission();
    void write(const Path &path, const Format &format, OpenFile::Overwrite overwrite,
               const Done &done);
    void chooseAndWrite(const Format &format, const Done &done);
    void followLoaded(const Status &status);
    void followSaved(const Status &status);
    void followActivity();
    void showProgress();

    OpenFile m_file;
    TextView m_view;
    FileSurface m_surface;
    LineFilter m_filter{m_surface};
    FilterBar m_filterBar{m_filter, m_surface};
    OccurrenceHighlighter m_occurrences;
    TabIndentation m_indentation{m_file, m_view};
    TabLanguage m_language{m_file, m_view};
    MessageBar m_messages;
    MessageBar m_progress;
    QTimer m_progressTimer;
    QString m_untitledName;
    Path m_folders;
    bool m_isProtected = false;
    bool m_hasLoaded = false;
    std::optional<std::pair<Offset, Offset>> m_destination;

    std::function<DocumentTab *(const Path &)> m_holderOf;
    std::function<void(const Done &)> m_saver;
    Path m_savingPath;
    Format m_savingFormat;
    std::vector<Done> m_afterSave;
};

} // namespace bodkin
