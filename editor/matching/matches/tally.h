#pragma once

#include "base/result.h"
#include "text/range.h"

#include <QCoreApplication>

#include <string>
#include <unordered_map>
#include <vector>

namespace bodkin {

/// Counts how often each text occurs.
class Tally {
    Q_DECLARE_TR_FUNCTIONS(Tally)

public:
    static constexpr Offset mostMemory = 1024 * MiB;

    struct Row {
        std::string text;
        Offset count = 0;

        /// With its line breaks spelt `\n` and `\r`, so that it stays one line.
        std::string onOneLine() const;
    };

    /// Returns false once there is no room for more texts; status() then says so.
    bool add(std::string_view text, Offset count = 1);
    bool add(const Tally &other);
    Status status() const;
    /// The commonest first, and equals in the order of their bytes.
    std::vector<Row> rows() const;

private:
    struct Hash : std::hash<std::string_view> {
        using is_transparent = void; // NOLINT(readability-identifier-naming)
    };

    std::unordered_map<std::string, Offset, Hash, std::equal_to<>> m_counts;
    Offset m_memory = 0;
};

} // namespace bodkin
