// A request is a list of fields, each ended by a NUL: the greeting, the activation token, and a
// path, a line and a column for each file. The window answers with one byte.

#include "handover/handover.h"

#include <QCryptographicHash>

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <array>
#include <cerrno>

namespace bodkin {
namespace {

namespace fs = std::filesystem;

constexpr const char *greeting = "bodkin-open 1";
constexpr qsizetype longestRequest = 16 * MiB;
constexpr timeval patience{5, 0};

/// Empty unless it is the user's own, and closed to others.
Path socketFolder()
{
    const Path runtime = qgetenv("XDG_RUNTIME_DIR").toStdString();
    Path folder = runtime.is_absolute() ? runtime / "bodkin-windows" : privateFolder("windows");
    struct stat status{};
    const bool isPrivate = makePrivateFolder(folder) == 0 && lstat(folder.c_str(), &status) == 0 &&
                           S_ISDIR(status.st_mode) && status.st_uid == geteuid() &&
                           (status.st_mode & 077U) == 0;
    return isPrivate ? folder : Path();
}

/// How the names of this display's sockets start.
std::string displayPrefix()
{
    const QByteArray display = qgetenv("DISPLAY") + ' ' + qgetenv("WAYLAND_DISPLAY");
    return QCryptographicHash::hash(display, QCryptographicHash::Sha1)
        .toHex()
        .left(8)
        .toStdString();
}

/// `call` is bind or connect. On failure the result is not open, and errno says why.
File attach(const Path &name, int flags, int (*call)(int, const sockaddr *, socklen_t))
{
    sockaddr_un address{.sun_family = AF_UNIX};
    errno = ENAMETOOLONG;
    if (name.native().copy(address.sun_path, sizeof address.sun_path) == sizeof address.sun_path)
        return {};
    File socket(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | flags, 0));
    for (const int option : {SO_SNDTIMEO, SO_RCVTIMEO})
        setsockopt(socket.descriptor(), SOL_SOCKET, option, &patience, sizeof patience);
    if (call(socket.descriptor(), reinterpret_cast<sockaddr *>(&address), sizeof address) != 0)
        return {};
    return socket;
}

bool sendAll(const File &socket, QByteArrayView bytes)
{
    while (!bytes.isEmpty()) {
        const ssize_t sent = send(socket.descriptor(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (sent <= 0)
            return false;
        bytes = bytes.sliced(sent);
    }
    return true;
}

} // namespace

bool handOver(const std::vector<Location> &files)
{
    std::error_code error;
    QByteArrayList fields{greeting, qgetenv("XDG_ACTIVATION_TOKEN")};
    for (const Location &file : files)
        fields << fs::absolute(file.path, error).c_str() << QByteArray::number(qlonglong{file.line})
               << QByteArray::number(qlonglong{file.column});
    const QByteArray request = fields.join('\0') + '\0';

    std::vector<std::pair<fs::file_time_type, Path>> windows;
    for (const auto &entry : fs::directory_iterator(socketFolder(), error)) {
        if (entry.path().filename().native().starts_with(displayPrefix()))
            windows.emplace_back(entry.last_write_time(error), entry.path());
    }
    std::ranges::sort(windows, std::greater());
    for (const auto &[time, name] : windows) {
        const File socket = attach(name, 0, ::connect);
        if (!socket.isOpen() && errno == ECONNREFUSED) // Its window has crashed.
            unlink(name.c_str());
        char reply = 0;
        if (socket.isOpen() && sendAll(socket, request) &&
            shutdown(socket.descriptor(), SHUT_WR) == 0 &&
            recv(socket.descriptor(), &reply, 1, 0) == 1)
            return true;
    }
    return false;
}

Reception::Reception()
{
    const Path folder = socketFolder();
    if (folder.empty())
        return;
    m_name = folder / (displayPrefix() + '-' + uniqueName());
    m_socket = attach(m_name, SOCK_NONBLOCK, ::bind);
    if (listen(m_socket.descriptor(), SOMAXCONN) != 0)
        return;
    connect(&m_notifier, &QSocketNotifier::activated, this, &Reception::admit);
    m_notifier.setSocket(m_socket.descriptor());
    m_notifier.setEnabled(true);
}

Reception::~Reception()
{
    if (m_socket.isOpen())
        unlink(m_name.c_str());
}

void Reception::prefer() const
{
    std::error_code error;
    fs::last_write_time(m_name, fs::file_time_type::clock::now(), error);
}

void Reception::admit()
{
    const auto peer = std::make_shared<File>(
        accept4(m_socket.descriptor(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC));
    ucred sender{};
    socklen_t size = sizeof sender;
    if (getsockopt(peer->descriptor(), SOL_SOCKET, SO_PEERCRED, &sender, &size) != 0 ||
        sender.uid != geteuid())
        return;
    auto *notifier = new QSocketNotifier(peer->descriptor(), QSocketNotifier::Read, this);
    const auto read = [this, notifier, peer, request = QByteArray()]() mutable {
        std::array<char, 4096> buffer{};
        const ssize_t count = recv(peer->descriptor(), buffer.data(), buffer.size(), 0);
        request.append(buffer.data(), std::max<ssize_t>(count, 0));
        if (count > 0 ? request.size() <= longestRequest : count < 0 && errno == EAGAIN)
            return;
        notifier->setEnabled(false);
        notifier->deleteLater();
        if (count == 0)
            answer(*peer, request);
    };
    connect(notifier, &QSocketNotifier::activated, this, read);
}

/// A sender that has stopped waiting has opened the files elsewhere.
void Reception::answer(const File &peer, const QByteArray &request)
{
    const QByteArrayList fields = request.split('\0');
    if (fields.front() != greeting || fields.size() % 3 != 0 || !sendAll(peer, "1"))
        return;
    std::vector<Location> files;
    for (qsizetype at = 2; at + 2 < fields.size(); at += 3)
        files.push_back(
            {fields[at].toStdString(), fields[at + 1].toLongLong(), fields[at + 2].toLongLong()});
    emit requested(files, fields[1]);
}

} // namespace bodkin
