#pragma once

#include "findcontrol/searchsurface.h"
#include "scan/livesearch.h"

#include <QPointer>

namespace bodkin {

/// Searches that stay highlighted, each in a colour of its own, while another is typed.
class Pins : public QObject {
    Q_OBJECT

public:
    static constexpr std::size_t most = 6; ///< There are no more colours that can be told apart.

    struct Pin {
        int colour = 0; ///< From 1.
        std::unique_ptr<LiveSearch> search;
    };

    const std::vector<Pin> &all() const { return m_pins; }
    /// Returns false if there is no room. A query that is pinned already stays as it is.
    bool add(const Query &query);
    void remove(std::size_t index);
    /// May be null.
    void setSurface(SearchSurface *surface);

signals:
    void changed();

private:
    void followText(const std::optional<ChangeSet> &changes);
    void schedule();
    void refresh();

    QPointer<SearchSurface> m_surface;
    std::vector<Pin> m_pins;
    bool m_isDue = false;
    bool m_areMarksDue = false;
    Job m_job{Urgency::Frame};
};

} // namespace bodkin
