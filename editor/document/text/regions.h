#pragma once

#include "base/progress.h"
#include "base/result.h"
#include "text/range.h"

#include <array>
#include <memory>
#include <vector>

namespace bodkin {

/// What a character of a source text is part of. Delimiters belong to their comment or string.
enum class Region : std::uint8_t { Code, Comment, String };

inline constexpr std::array everyRegion{Region::Code, Region::Comment, Region::String};

class RegionSet {
public:
    static constexpr RegionSet none() { return RegionSet(0); }
    /// All of them.
    constexpr RegionSet() = default;

    constexpr bool has(Region region) const { return (m_bits & bit(region)) != 0; }
    constexpr RegionSet with(Region region) const { return RegionSet(m_bits | bit(region)); }
    constexpr RegionSet without(Region region) const { return RegionSet(m_bits & ~bit(region)); }
    constexpr bool isAll() const { return *this == RegionSet(); }
    bool operator==(const RegionSet &) const = default;

private:
    constexpr explicit RegionSet(unsigned bits) : m_bits(static_cast<std::uint8_t>(bits)) {}
    static constexpr unsigned bit(Region region) { return 1U << static_cast<unsigned>(region); }

    std::uint8_t m_bits = 7;
};

struct RegionSpan : Range {
    Region region = Region::Code;

    bool operator==(const RegionSpan &) const = default;
};

/// The comments and strings of one snapshot, found as far as they are asked for. Any thread may
/// ask, and several at once; what can be cancelled may take long, and is not for the UI thread.
class Regions {
public:
    virtual ~Regions() = default;

    /// Why its comments and strings cannot be told, if that is known without lexing.
    virtual Status check() const = 0;
    /// Empty if it has no language.
    virtual const char *languageId() const = 0;
    /// The comments and strings in a range, ascending and cut to it. What lies between is code.
    /// Neighbours of one kind come as one.
    virtual Result<std::vector<RegionSpan>> in(Range range,
                                               const Cancellation &cancellation) const = 0;
    /// Ascending ranges outside which all that an earlier snapshot has told still holds.
    /// `earlierEnd` is where its extent() has moved to.
    virtual Result<std::vector<Range>> differencesFrom(const Regions &earlier, Offset earlierEnd,
                                                       const Cancellation &cancellation) const = 0;
    /// Nothing beyond this has been told.
    virtual Offset extent() const = 0;
};

using RegionsPtr = std::shared_ptr<const Regions>;

} // namespace bodkin
