#pragma once

#include <algorithm>
#include <cstddef>

namespace bodkin::plugin {

/// A cost that is allowed at some rate. It is kept as the shift that the scan must reach to have
/// earned what it spent, so time without expenses is not saved up.
class Debt {
public:
    void charge(std::size_t shift, std::size_t amount)
    {
        m_paidAt = std::max(m_paidAt, shift) + amount;
    }
    bool exceeds(std::size_t shift, std::size_t credit) const { return m_paidAt > shift + credit; }

private:
    std::size_t m_paidAt = 0;
};

} // namespace bodkin::plugin
