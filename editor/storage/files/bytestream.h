#pragma once

#include "files/file.h"
#include "files/unpacker.h"

#include <QCoreApplication>

#include <chrono>

namespace bodkin {

/// Bytes that can be read only once and in order: a pipe's, or what a compressed file holds.
class ByteStream {
    Q_DECLARE_TR_FUNCTIONS(ByteStream)

public:
    /// How long to wait for more once some bytes have come. Nothing means for ever.
    using Patience = std::optional<std::chrono::milliseconds>;

    /// The descriptor must stay open.
    explicit ByteStream(int descriptor) : m_descriptor(descriptor) {}

    /// Before the first read: from now on, a compressed stream gives what it holds.
    Result<Compression> unpack();
    /// Fills `buffer`, unless the stream ends or patience does. `hasBytes` says that the caller has
    /// some that wait to be dealt with. Returns how much it read.
    Result<std::size_t> read(std::span<char> buffer, Patience patience, bool hasBytes);

    bool atEnd() const { return m_atEnd; }
    /// Why unpacking ended early; empty if it did not.
    const QString &damage() const { return m_damage; }

private:
    Result<std::size_t> readSome(std::span<char> buffer);
    Status readAhead();
    bool startNextStream();
    void unpackSome(std::span<char> &buffer);

    int m_descriptor;
    bool m_isDrained = false; ///< Whether the descriptor has no more.
    bool m_atEnd = false;
    std::string m_buffer;
    std::string_view m_ahead; ///< What has been read into m_buffer, but not used.
    Compression m_compression = Compression::None;
    std::unique_ptr<Unpacker> m_unpacker;
    bool m_needsInput = false;
    QString m_damage;
};

} // namespace bodkin
