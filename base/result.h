#pragma once

#include <QString>

#include <cstdint>
#include <utility>
#include <variant>

namespace bodkin {

/// Why something failed, in words that a user can act on.
// NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): it loses track of std::variant.
struct Error {
    enum class Kind : std::uint8_t {
        Failed,
        Cancelled,
        BadPattern,
        BadTemplate,
        Unsupported,
        OutOfMemory,
        GaveUp,
        Unencodable,
        ChangedOnDisk,
    };

    Kind kind = Kind::Failed;
    QString message;
    std::int64_t position = -1; ///< Byte offset in the pattern, template or text, where known.

    static Error failed(QString message) { return {Kind::Failed, std::move(message)}; }
    static Error cancelled();
    static Error outOfMemory();
    /// "`action`: what the system says about `errorNumber`."
    static Error fromSystem(const QString &action, int errorNumber);
};

/// A value, or the error that stood in its way.
template <typename T>
class [[nodiscard]] Result {
public:
    Result() = default;
    Result(T value) : m_state(std::in_place_index<0>, std::move(value)) {}
    Result(Error error) : m_state(std::in_place_index<1>, std::move(error)) {}

    explicit operator bool() const { return m_state.index() == 0; }
    T &operator*() { return std::get<0>(m_state); }
    const T &operator*() const { return std::get<0>(m_state); }
    T *operator->() { return &**this; }
    const T *operator->() const { return &**this; }
    const Error &error() const { return std::get<1>(m_state); }

private:
    std::variant<T, Error> m_state;
};

/// Success (`{}`) or an error.
using Status = Result<std::monostate>;

} // namespace bodkin
