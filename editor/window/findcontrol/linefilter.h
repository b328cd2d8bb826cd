#pragma once

#include "findcontrol/searchsurface.h"
#include "matches/linetests.h"
#include "scan/livesearch.h"

namespace bodkin {

/// Has a surface show only the lines that pass some searches, and follows its edits. One search is
/// live; those that were kept stay as they are while it narrows them.
class LineFilter : public QObject {
    Q_OBJECT

public:
    static constexpr int mostContext = 99;

    struct Rule {
        Query query;
        bool isInverted = false;
        int context = 0;

        bool operator==(const Rule &) const = default;
    };

    /// The surface must outlive the filter.
    explicit LineFilter(SearchSurface &surface);

    bool isOn() const { return !m_layers.empty(); }
    /// Turning it off forgets the rules.
    void setOn(bool on);
    /// The kept ones, and last the live one, which may have no pattern.
    std::vector<Rule> rules() const;
    /// These do nothing while it is off.
    void setLiveRule(const Rule &rule);
    void setQuery(const Query &query);
    /// While it is held, another query keeps the live rule rather than taking its place.
    void setHeld(bool isHeld);
    void keep();
    void drop(std::size_t kept);

    /// How many lines pass, once that is known.
    std::optional<Offset> count() const;
    /// While there is one, the lines stay as they were.
    std::optional<Error> error() const;
    /// Whether the surface shows something for the rules as they are, if only near the view.
    bool hasAnswered() const { return !m_isNew || m_hasGlimpsed || error(); }
    bool isBusy() const;

signals:
    void changed();

private:
    struct Layer {
        Rule rule;
        std::unique_ptr<LiveSearch> search;
    };

    void addLayer();
    void restart();
    std::vector<const Layer *> activeLayers() const;
    void followText(const ChangeSet &changes);
    void announce();
    void schedule();
    void refresh();
    void update(std::vector<LineTest> tests);
    void glimpse();

    SearchSurface &m_surface;
    std::vector<Layer> m_layers;
    /// The parts of the text whose lines are to be tested again, and those that are being tested.
    std::vector<Range> m_stale;
    std::vector<Range> m_testing;
    std::optional<Error> m_error;
    bool m_isNew = false; ///< Whether the rules have changed since the lines were last worked out.
    bool m_isHeld = false;
    bool m_hasGlimpsed = false;
    bool m_isDue = false;
    Job m_updating;
    Job m_glimpsing{Urgency::Frame};
};

} // namespace bodkin
