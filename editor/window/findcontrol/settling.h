#pragma once

#include "findcontrol/searchsurface.h"

#include <QPointer>

namespace bodkin {

/// Holds one command back until the filters of some surfaces have caught up, so that what it covers
/// does not depend on how quickly the user asked for it.
class Settling : public QObject {
public:
    /// Takes the place of any command that is waiting.
    void await(std::vector<QPointer<SearchSurface>> surfaces, std::function<void()> command);
    /// Returns whether one was waiting.
    bool cancel() { return std::exchange(m_command, nullptr) != nullptr; }
    bool isWaiting() const { return m_command != nullptr; }

private:
    void check();

    std::vector<QPointer<SearchSurface>> m_surfaces;
    std::function<void()> m_command;
};

} // namespace bodkin
