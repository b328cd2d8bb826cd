#include "regex/candidates.h"

namespace bodkin::plugin {
namespace {

using lookout::Lookout;

// In cycles, as the lookout counts.
constexpr std::size_t priceOfByte = 6; ///< That an automaton reads.
constexpr std::size_t priceOfAttempt = 32;
/// PCRE2 may take long over each start, so it is left no more than a line or two unsifted.
constexpr std::size_t mostUnsifted = 256;

} // namespace

Candidates::Candidates(const Plan &plan, Workspace &workspace, Scan &scan, TextEnd end)
    : m_plan(plan), m_workspace(workspace), m_scan(scan), m_end(end),
      m_lastCharacter(scan.length() == 0 ? 0 : characterBefore(scan, scan.length())),
      m_sieve(plan.sieve ? &*plan.sieve : nullptr),
      m_text((scan.facts() & BODKIN_TEXT_ASCII) != 0 ? sieve::Starts::Text::Bytes
                                                     : sieve::Starts::Text::Utf8)
{
    const Literals &literals = plan.literals;
    const bool isOpen = end == TextEnd::Open;
    if (literals.isEmpty()) {
        (isOpen ? m_nearbyEnd : m_siftUntil) = SIZE_MAX;
        return;
    }
    const bool isAscii = m_text == sieve::Starts::Text::Bytes;
    std::span landmarks(isAscii ? literals.inAscii : literals.inUtf8);
    // Reading back from the end of the text stops soonest with the shortest approach.
    landmarks = isOpen ? landmarks.subspan(literals.earliest, 1) : landmarks;
    m_lookout =
        &workspace.lookout((isOpen ? 2 : 0) + (isAscii ? 1 : 0), landmarks, plan.surcharges);
    const std::size_t priceOfSieve = (isAscii ? 1 : 2) * (1 + landmarks[0].size() / 4);
    m_lookout->begin(scan, isOpen ? Lookout::unrivalled : priceOfSieve);
}

void Candidates::wasted(std::size_t bytes)
{
    if (m_lookout != nullptr && m_nearbyEnd != 0)
        m_lookout->charge(priceOfAttempt + priceOfByte * bytes);
}

void Candidates::siftFromNowOn()
{
    m_nearbyEnd = 0;
    m_siftUntil = SIZE_MAX;
}

bool Candidates::reachesLandmarks(std::size_t start)
{
    const std::span landmarks(m_plan.literals.inUtf8);
    for (std::size_t i = 0; i < landmarks.size(); ++i) {
        Lookout lookout(landmarks.subspan(i, 1));
        lookout.begin(m_scan, Lookout::unrivalled);
        const std::size_t hit = lookout.next(start, SIZE_MAX);
        if (hit == Lookout::none || rewind(i, hit, start).firstUnknown != start)
            return false;
    }
    return true;
}

BackwardAutomaton::Rewound Candidates::rewind(std::size_t landmark, std::size_t hit,
                                              std::size_t floor)
{
    return m_workspace.rewinder().rewind(
        m_scan, hit, floor,
        {BackwardAutomaton::firstFreeId + landmark, m_plan.literals.settings[landmark].approach},
        BackwardAutomaton::Ends::Nowhere);
}

std::size_t Candidates::lookOut(std::size_t from)
{
    const Literals &literals = m_plan.literals;
    const bool isOpen = m_end == TextEnd::Open;
    for (from = std::max(from, m_judged); from <= m_scan.lastShift() && m_scan.keepGoing(0);
         from = m_judged) {
        std::size_t hit = m_lookout->next(from, SIZE_MAX);
        if (hit == Lookout::resting) {
            m_siftUntil = m_lookout->restsUntil();
            m_nearbyEnd = 0;
            return sifted(from);
        }
        if (hit == Lookout::none && !isOpen)
            break;
        const std::size_t index = isOpen ? literals.earliest : m_lookout->landmark();
        const Literals::Setting &setting = literals.settings[index];
        const bool mayBeStray = literals.inUtf8[index].size() > literals.inAscii[index].size() &&
                                m_text == sieve::Starts::Text::Utf8;
        m_nearbyBegin = hit;
        std::size_t last = hit;
        if (isOpen || !setting.leads || mayBeStray) {
            const std::size_t horizon = std::max(std::min(hit, m_lastCharacter), from);
            const auto rewound = rewind(index, horizon, from);
            m_lookout->charge(priceOfAttempt + priceOfByte * (horizon - rewound.last));
            m_nearbyBegin = rewound.firstUnknown;
            last = horizon == hit ? rewound.lastUnknown : hit;
        }
        if (hit >= m_lastCharacter && isOpen) {
            m_nearbyEnd = SIZE_MAX;
            return m_nearbyBegin = std::min(m_nearbyBegin, m_scan.length());
        }
        m_judged = characterFrom(m_scan, hit + 1);
        if (m_nearbyBegin != BODKIN_NO_OFFSET) {
            if (!m_plan.isLinear() && hit - m_nearbyBegin > mostUnsifted) {
                siftFromNowOn();
                return sifted(m_nearbyBegin);
            }
            m_nearbyEnd = last + 1;
            return m_nearbyBegin;
        }
    }
    return none;
}

std::size_t endOfLeadingRun(const Plan &plan, const Scan &scan, std::size_t offset)
{
    const sieve::CharacterSet &set = *plan.leadingRun;
    const std::uint8_t *text = scan.text();
    while (offset < scan.length() &&
           (text[offset] < 0x80
                ? set.bytes()[text[offset]]
                : (set.secondsAfter(text[offset]).all >> text[offset + 1] % 64 & 1U) != 0))
        offset = characterFrom(scan, offset + 1);
    return offset;
}

} // namespace bodkin::plugin
