#pragma once

#include "text/range.h"

#include <vector>

namespace bodkin {

/// Which of a text's matches are ticked, to be replaced. They are numbered from 0, in order,
/// without those that overlap an earlier one.
class Choice {
public:
    void setAll(bool chosen);
    void set(Offset index, bool chosen);
    bool has(Offset index) const
    {
        return m_byDefault != std::binary_search(m_exceptions.begin(), m_exceptions.end(), index);
    }
    bool hasAll() const { return m_byDefault && m_exceptions.empty(); }
    /// How many of the first `count` matches are chosen.
    Offset among(Offset count) const;

private:
    bool m_byDefault = true;
    std::vector<Offset> m_exceptions;
};

} // namespace bodkin
