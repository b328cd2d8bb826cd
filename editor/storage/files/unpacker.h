#pragma once

#include "files/compression.h"

#include <memory>
#include <span>
#include <string_view>

namespace bodkin {

/// Decompresses one archive. It throws std::bad_alloc if that needs more memory than there is.
class Unpacker {
public:
    /// Null unless canUnpack().
    static std::unique_ptr<Unpacker> create(Compression compression);

    Unpacker(const Unpacker &) = delete;
    Unpacker &operator=(const Unpacker &) = delete;
    virtual ~Unpacker() = default;

    /// Takes from the front of `in` and fills the front of `out`, and shortens both by that.
    /// Returns false if the data is damaged.
    virtual bool run(std::string_view &in, std::span<char> &out) = 0;
    /// Whether it has reached the end of the archive. It must then not be run again.
    bool isComplete() const { return m_isComplete; }

protected:
    Unpacker() = default;
    void setComplete(bool isComplete) { m_isComplete = isComplete; }

private:
    bool m_isComplete = false;
};

} // namespace bodkin
