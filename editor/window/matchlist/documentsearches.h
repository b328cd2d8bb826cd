#pragma once

#include "findcontrol/opendocuments.h"
#include "scan/livesearch.h"

namespace bodkin {

/// One query in several documents, kept up to date.
class DocumentSearches : public QObject {
    Q_OBJECT

public:
    using Documents = std::vector<OpenDocuments::Entry>;

    void set(const Documents &documents, const Query &query);
    const Documents &documents() const { return m_documents; }

    /// One for each document; none unless all are ready.
    std::vector<MatchIndexPtr> indexes() const;
    bool isRunning() const;
    /// The first error of any document's search.
    std::optional<Error> error() const;

signals:
    void changed();

private:
    Documents m_documents;
    Query m_query;
    std::vector<std::unique_ptr<LiveSearch>> m_searches;
};

} // namespace bodkin
