#include "openfile/filewatch.h"

#include <QSocketNotifier>

#include <sys/inotify.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <map>

namespace bodkin {

class FileWatch::Hub {
public:
    static std::shared_ptr<Hub> shared()
    {
        static std::weak_ptr<Hub> current;
        auto hub = current.lock();
        if (!hub)
            current = hub = std::make_shared<Hub>();
        return hub;
    }

    Hub() : m_notifier(QSocketNotifier::Read)
    {
        m_notifier.setSocket(m_events.descriptor());
        m_notifier.setEnabled(m_events.isOpen());
        QObject::connect(&m_notifier, &QSocketNotifier::activated, [this] { dispatch(); });
    }

    bool add(const Path &path, std::uint32_t events, FileWatch *watch)
    {
        const int id = inotify_add_watch(m_events.descriptor(), path.c_str(), events | IN_MASK_ADD);
        if (id >= 0)
            m_watches.emplace(id, watch);
        return id >= 0;
    }

    void remove(const FileWatch *watch)
    {
        for (auto entry = m_watches.begin(); entry != m_watches.end();) {
            if (entry->second == watch && m_watches.count(entry->first) == 1)
                inotify_rm_watch(m_events.descriptor(), entry->first);
            entry = entry->second == watch ? m_watches.erase(entry) : std::next(entry);
        }
    }

private:
    void dispatch()
    {
        std::array<char, 4 * KiB> buffer{};
        const ssize_t size = read(m_events.descriptor(), buffer.data(), buffer.size());
        inotify_event event{};
        for (ssize_t at = 0; at < size; at += static_cast<ssize_t>(sizeof event + event.len)) {
            std::memcpy(&event, buffer.data() + at, sizeof event);
            for (const auto &[id, watch] : m_watches) {
                if (id == event.wd || (event.mask & IN_Q_OVERFLOW) != 0)
                    watch->m_changed();
            }
        }
    }

    File m_events{inotify_init1(IN_NONBLOCK | IN_CLOEXEC)};
    QSocketNotifier m_notifier;
    std::multimap<int, FileWatch *> m_watches;
};

FileWatch::FileWatch(const Path &path, std::function<void()> changed)
    : m_changed(std::move(changed)), m_hub(Hub::shared())
{
    constexpr std::uint32_t itself = IN_MOVE_SELF | IN_DELETE_SELF;
    m_hub->add(path, itself | IN_MODIFY | IN_ATTRIB, this);
    // Only a folder tells of a file that comes back, and the nearest ones may have gone with it.
    for (Path folder : {path, resolved(path)}) {
        do
            folder = folder.parent_path();
        while (!m_hub->add(folder, itself | IN_CREATE | IN_DELETE | IN_MOVE, this) &&
               folder.has_relative_path());
    }
}

FileWatch::~FileWatch()
{
    m_hub->remove(this);
}

} // namespace bodkin
