#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

namespace bodkin {

enum class Compression : std::uint8_t { None, Gzip, Xz, Zstd };

/// By the first bytes of a file, of which it needs this many.
constexpr std::size_t magicSize = 6;
Compression compressionOf(std::string_view head);
const char *nameOf(Compression compression);

/// Decompresses a stream, which may be several archives one after the other.
class Unpacker {
public:
    static std::unique_ptr<Unpacker> create(Compression compression);

    Unpacker(const Unpacker &) = delete;
    Unpacker &operator=(const Unpacker &) = delete;
    virtual ~Unpacker() = default;

    /// Takes from the front of `in` and fills the front of `out`, and shortens both by that.
    /// `isLast` says that nothing follows `in`. Returns false if the data is damaged.
    virtual bool run(std::string_view &in, std::span<char> &out, bool isLast) = 0;
    /// Whether what it has taken ends with the end of an archive.
    bool isComplete() const { return m_isComplete; }

protected:
    Unpacker() = default;
    void setComplete(bool isComplete) { m_isComplete = isComplete; }

private:
    bool m_isComplete = false;
};

} // namespace bodkin
