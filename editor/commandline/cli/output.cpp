#include "cli/output.h"

#include "cli/progressline.h"
#include "text/utf8.h"

#include <QCoreApplication>

#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <cstdio>

namespace bodkin::cli {
namespace {

constexpr std::size_t bufferSize = 64 * KiB;

} // namespace

std::string harmless(std::string_view text, bool keepLines)
{
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        const utf8::Unit unit = utf8::decode(text, at);
        const char32_t c = unit.code;
        const bool isBreak = c == '\n' || text.substr(at).starts_with("\r\n");
        const bool isControl =
            (c < ' ' || (c >= 0x7F && c < 0xA0)) && c != '\t' && !(keepLines && isBreak);
        if (isControl || !unit.isValid())
            result += QString::asprintf("\\x%02X", unit.invalidByte()).toStdString();
        else
            result += text.substr(at, unit.length);
        at += unit.length;
    }
    return result;
}

void tell(const QString &message)
{
    const std::string line = "bodkin-cli: " + harmless(utf8::fromQString(message)) + '\n';
    const auto way = ProgressLine::makeWay();
    (void)std::fputs(line.c_str(), stderr);
}

ExitStatus fail(const Error &error, const QString &about)
{
    QString message = about.isEmpty() ? error.message : about + ": " + error.message;
    if (error.position >= 0 &&
        (error.kind == Error::Kind::BadPattern || error.kind == Error::Kind::BadTemplate))
        message += QCoreApplication::translate("cli", " (at offset %1)").arg(error.position);
    tell(message);
    return Trouble;
}

Output::Output()
    : m_file(dup(STDOUT_FILENO)), m_limit(bufferSize), m_isTerminal(isatty(STDOUT_FILENO) == 1),
      m_isColoured(m_isTerminal && qEnvironmentVariableIsEmpty("NO_COLOR") &&
                   qgetenv("TERM") != "dumb")
{
    if (const struct stat status = m_file.status(); S_ISREG(status.st_mode))
        m_identity = FileStamp::of(status).identity();
}

Output::Output(const Output &real, std::size_t limit)
    : m_limit(limit), m_isTerminal(real.m_isTerminal), m_isColoured(real.m_isColoured)
{
}

Output &Output::operator<<(std::string_view bytes)
{
    if (m_buffer.size() + bytes.size() > m_limit)
        flush();
    if (bytes.size() < m_limit)
        m_buffer += bytes;
    else
        write(bytes);
    return *this;
}

Output &Output::operator<<(Offset number)
{
    std::array<char, 24> digits{};
    return *this << std::string_view(digits.data(),
                                     std::to_chars(digits.begin(), digits.end(), number).ptr);
}

Output &Output::text(std::string_view bytes)
{
    return m_isTerminal ? *this << harmless(bytes) : *this << bytes;
}

Output &Output::line(const QString &text)
{
    return *this << harmless(utf8::fromQString(text)) << '\n';
}

Status Output::status() const
{
    return hasFailed() ? Error::fromSystem(
                             QCoreApplication::translate("cli", "Cannot write the output"), m_error)
                       : Status();
}

void Output::flush()
{
    write(m_buffer);
    m_buffer.clear();
}

void Output::write(std::string_view bytes)
{
    if (hasFailed() || bytes.empty())
        return;
    const auto way = m_isTerminal ? ProgressLine::makeWay(bytes.ends_with('\n'))
                                  : std::unique_lock<std::mutex>();
    m_error = m_file.isOpen() ? m_file.write(bytes) : EBADF;
}

} // namespace bodkin::cli
