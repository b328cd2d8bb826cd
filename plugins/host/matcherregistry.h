#pragma once

#include "host/matcher.h"

#include <QStringList>

namespace bodkin {

/// The plugins in a list of folders: those that loaded, and why the others did not.
class MatcherRegistry {
    Q_DECLARE_TR_FUNCTIONS(MatcherRegistry)

public:
    struct Rejected {
        QString path;
        QString reason;
        bool crashed = false;
    };

    /// The install's folder, found from the running program.
    static QString installedFolder();
    static QString userFolder();
    /// `installed`, the user's folder, those in BODKIN_PLUGIN_PATH, and `extra`, in that order.
    static QStringList standardFolders(const QStringList &extra = {},
                                       const QString &installed = installedFolder());

    /// Loads the plugins. With a `guardFolder`, one that crashed an earlier run is skipped.
    explicit MatcherRegistry(QStringList folders, QString guardFolder = {});

    /// For a program that will only choose(id), and has no time to load what it does not need. Of
    /// the matchers that came with Bodkin, it loads just that one, or the default.
    static MatcherRegistry forChoosing(const QString &id, const QStringList &folders);

    /// Loads new files, tries rejected ones again, and forgets those that are gone.
    void rescan();

    const QStringList &folders() const { return m_folders; }
    /// By kind, then rank, then name.
    const std::vector<MatcherPtr> &matchers() const { return m_matchers; }
    const std::vector<Rejected> &rejected() const { return m_rejected; }

    MatcherPtr find(const QString &id) const;
    /// The matcher of a kind with the highest rank, or null.
    MatcherPtr preferred(Matcher::Kind kind) const;
    /// The matcher with this id, or the default for an empty id. The error says what there is, and
    /// where it was looked for.
    Result<MatcherPtr> choose(const QString &id = {}) const;

private:
    MatcherRegistry() = default;

    QStringList m_folders;
    QString m_guardFolder;
    QStringList m_passedOver; ///< Paths.
    std::vector<MatcherPtr> m_matchers;
    std::vector<Rejected> m_rejected;
};

} // namespace bodkin
