#pragma once

#include "files/file.h"

#include <functional>
#include <memory>

namespace bodkin {

/// Calls back when a file may have changed, gone or come. For the main thread. The callback must
/// not make or destroy a watch.
///
/// All watches share one inotify instance, of which a user has only 128. QFileSystemWatcher would
/// not do, as it cannot name every file.
class FileWatch {
public:
    FileWatch(const Path &path, std::function<void()> changed);
    FileWatch(const FileWatch &) = delete;
    FileWatch &operator=(const FileWatch &) = delete;
    ~FileWatch();

private:
    class Hub;

    std::function<void()> m_changed;
    std::shared_ptr<Hub> m_hub;
};

} // namespace bodkin
