#pragma once

#include "language/corrections.h"
#include "language/definition.h"
#include "text/rope.h"

#include <QCoreApplication>
#include <QStringList>

#include <map>

namespace bodkin {

class Catalogue;

/// One definition. Any thread may use it, and it lives as long as its catalogue.
class Language {
public:
    QString id;
    std::string plainId; ///< The same in UTF-8.
    QString name;
    QString path;
    bool isHidden = false; ///< It is only there for others to include.
    QStringList globs;
    std::string lineComment;
    std::string blockCommentStart;
    std::string blockCommentEnd;

    /// The first call reads the files, and is not for the UI thread.
    const Result<language::GrammarPtr> &grammar() const;
    /// An error if it has comments, or may have, and its definition marks none. It calls grammar().
    Status checkComments() const;

private:
    friend class Catalogue;

    const Catalogue *m_catalogue = nullptr;
    bool m_isCorrected = false;
    bool m_hasNoComments = false;
    mutable std::once_flag m_reading;
    mutable Result<language::GrammarPtr> m_grammar;
};

/// The definitions in some folders, of which it reads only the heads. It is immutable.
class Catalogue {
    Q_DECLARE_TR_FUNCTIONS(Catalogue)

public:
    /// In a longer text, a mode line counts only at the start.
    static constexpr Offset longestWithTail = 1 * MiB;

    /// The user's and the system's. The first call reads them, and is not for the UI thread.
    static const Catalogue &installed();
    static bool isInstalledRead();
    static QStringList standardFolders();

    /// Of two definitions with one id, that in the earlier folder counts.
    explicit Catalogue(const QStringList &folders);
    Catalogue(const Catalogue &) = delete;
    Catalogue &operator=(const Catalogue &) = delete;

    bool isEmpty() const { return m_languages.empty(); }
    /// Those that are not hidden, by name.
    std::vector<const Language *> languages() const;
    Result<const Language *> find(const QString &id) const;
    /// By a mode line, or else by the file's name, or else by its first line. Null if none tells.
    const Language *detect(std::string_view path, const Rope &text) const;
    /// What to say when detect() gives nothing.
    Error whyUndetected() const;

private:
    friend class Language;

    void add(const QString &path);
    void addGlobs(const QStringList &globs, const Language &language);
    const Language *byFileName(std::string_view name) const;
    const Language *byAlias(std::string_view alias) const;
    Result<language::DefinitionFile> fetch(const std::string &id) const;

    std::deque<Language> m_languages;
    std::map<QString, const Language *> m_byId;
    std::map<QString, QString> m_idsByAlias;
    std::map<std::string, const Language *, std::less<>> m_bySuffix; ///< With its dot.
    std::vector<std::pair<std::string, const Language *>> m_otherGlobs;
    std::vector<language::Rival> m_rivals;
};

} // namespace bodkin
