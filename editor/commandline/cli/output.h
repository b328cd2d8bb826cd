#pragma once

#include "files/file.h"

#include <string>

namespace bodkin::cli {

enum ExitStatus : std::uint8_t { Success = 0, NothingFound = 1, WouldChange = 1, Trouble = 2 };

/// `text` with control characters and invalid bytes spelled out, so that a terminal shows them
/// rather than obeys them. Tabs stay, and so do line breaks if `keepLines`.
std::string harmless(std::string_view text, bool keepLines = false);

/// Prints "bodkin-cli: `message`" on standard error.
void tell(const QString &message);
/// The same for an error, and returns Trouble.
ExitStatus fail(const Error &error, const QString &about = {});

/// Buffered standard output. After a failure it takes nothing more, and status() says why.
class Output {
public:
    Output();
    /// One that only collects what would be printed to `real`, and fails beyond `limit` bytes.
    Output(const Output &real, std::size_t limit);

    bool isTerminal() const { return m_isTerminal; }
    bool isColoured() const { return m_isColoured; }
    /// Whether it goes to this regular file, which would then never end if it were read.
    bool goesTo(const FileStamp &file) const { return m_identity == file.identity(); }

    Output &operator<<(std::string_view bytes);
    Output &operator<<(char byte) { return *this << std::string_view(&byte, 1); }
    Output &operator<<(Offset number);
    /// Text from a user or a file: as it is, unless it goes to a terminal.
    Output &text(std::string_view bytes);
    /// One line of our own, which may quote a plugin or a user.
    Output &line(const QString &text);

    bool hasFailed() const { return m_error != 0; }
    Status status() const;
    void flush();
    std::string takeCollected() { return std::move(m_buffer); }

private:
    void write(std::string_view bytes);

    File m_file;
    std::string m_buffer;
    std::optional<FileIdentity> m_identity;
    std::size_t m_limit;
    bool m_isTerminal;
    bool m_isColoured;
    int m_error = 0;
};

} // namespace bodkin::cli
