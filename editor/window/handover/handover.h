#pragma once

#include "handover/location.h"

#include <QSocketNotifier>

namespace bodkin {

/// Asks the user's last active window on this display to open the files and come to the front.
/// Returns whether one did.
bool handOver(const std::vector<Location> &files);

/// A window's end of that: a socket in a folder that only the user can enter. If it cannot be
/// made, a later start simply opens a window of its own.
class Reception : public QObject {
    Q_OBJECT

public:
    Reception();
    ~Reception() override;

    /// Makes this the window that is asked first.
    void prefer() const;

signals:
    /// A Wayland compositor wants the token before it lets a window take the focus.
    void requested(const std::vector<bodkin::Location> &files, const QByteArray &activationToken);

private:
    void admit();
    void answer(const File &peer, const QByteArray &request);

    Path m_name;
    File m_socket;
    QSocketNotifier m_notifier{QSocketNotifier::Read};
};

} // namespace bodkin
