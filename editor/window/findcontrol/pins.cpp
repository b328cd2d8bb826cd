#include "findcontrol/pins.h"

#include "matches/visiblematches.h"

namespace bodkin {

bool Pins::add(const Query &query)
{
    if (std::ranges::any_of(m_pins, [&](const Pin &pin) { return pin.search->query() == query; }))
        return true;
    if (m_pins.size() == most)
        return false;
    int colour = 1;
    while (std::ranges::count(m_pins, colour, &Pin::colour) > 0)
        ++colour;
    LiveSearch *search = m_pins.emplace_back(colour, std::make_unique<LiveSearch>()).search.get();
    connect(search, &LiveSearch::changed, this, [this] {
        m_areMarksDue = true;
        schedule();
    });
    search->setSubject(m_surface ? m_surface->subject() : Subject());
    search->setQuery(query);
    return true;
}

void Pins::remove(std::size_t index)
{
    m_pins.erase(m_pins.begin() + static_cast<std::ptrdiff_t>(index));
    m_areMarksDue = true;
    schedule();
}

void Pins::setSurface(SearchSurface *surface)
{
    if (m_surface) {
        disconnect(m_surface, nullptr, this, nullptr);
        m_surface->setPinned({});
        m_surface->setPinnedMarks({});
    }
    m_surface = surface;
    if (surface != nullptr) {
        connect(surface, &SearchSurface::textChanged, this, &Pins::followText);
        connect(surface, &SearchSurface::languageChanged, this, [this] { followText({}); });
        connect(surface, &SearchSurface::viewChanged, this, &Pins::schedule);
    }
    followText({});
}

void Pins::followText(const std::optional<ChangeSet> &changes)
{
    m_job.abandon();
    for (const Pin &pin : m_pins)
        pin.search->setSubject(m_surface ? m_surface->subject() : Subject(), changes);
}

void Pins::schedule()
{
    if ((m_areMarksDue || !m_pins.empty()) && !std::exchange(m_isDue, true))
        QMetaObject::invokeMethod(this, &Pins::refresh, Qt::QueuedConnection);
}

void Pins::refresh()
{
    using namespace std::chrono_literals;
    std::map<int, MatchIndexPtr> indexes;
    for (const Pin &pin : m_pins) {
        pin.search->finishWithin(1ms);
        if (const MatchIndexPtr index = pin.search->index())
            indexes[pin.colour] = index;
    }
    m_isDue = false;
    if (!m_surface)
        return;
    if (std::exchange(m_areMarksDue, false)) {
        ByColour<Offset> marks;
        for (const auto &[colour, index] : indexes)
            marks[colour] = index->marks(300);
        m_surface->setPinnedMarks(marks);
        emit changed();
    }
    m_job.start(
        [indexes,
         ranges = m_surface->visibleRanges()](Progress &progress) -> Result<ByColour<Highlight>> {
            ByColour<Highlight> shown;
            for (const auto &[colour, index] : indexes) {
                if (auto found = visibleMatches(*index, ranges, nullptr, progress))
                    shown[colour] = std::move(*found);
            }
            return shown;
        },
        [this](const Result<ByColour<Highlight>> &shown) {
            if (shown && m_surface)
                m_surface->setPinned(*shown);
        });
    m_job.finishWithin(3ms);
}

} // namespace bodkin
