#include "files/safecopy.h"

#include <QCoreApplication>

#include <fcntl.h>

#include <cerrno>

namespace bodkin {
namespace {

constexpr std::string_view signature = "bodkin-safe-copy 1\n";

} // namespace

QString SafeCopy::Leftover::description() const
{
    return QCoreApplication::translate("SafeCopy", "A save of %1 was interrupted, so that file may "
                                                   "be damaged. Its earlier content is in %2.")
        .arg(displayName(original), displayName(content));
}

std::vector<SafeCopy::Leftover> SafeCopy::leftovers(const Path &folder)
{
    std::vector<Leftover> found;
    std::error_code error;
    for (const auto &entry : std::filesystem::directory_iterator(folder, error)) {
        const File origin = File::open(entry.path() / "origin", O_RDWR);
        if (!origin.isOpen() || !origin.tryLock())
            continue;
        std::string text(8 * KiB, '\0');
        text.resize(static_cast<std::size_t>(std::max<Offset>(origin.read(text), 0)));
        if (text.starts_with(signature))
            found.push_back({text.substr(signature.size()), entry.path() / "content"});
    }
    return found;
}

void SafeCopy::discard(const Path &content)
{
    std::error_code error;
    for (const Path &path : {content.parent_path() / "origin", content, content.parent_path()})
        std::filesystem::remove(path, error);
}

SafeCopy::~SafeCopy()
{
    if (!m_path.empty())
        discard(m_path);
}

int SafeCopy::make(const Path &folder, const Path &original, const File &source)
{
    const Path own = folder / uniqueName();
    if (const int error = makePrivateFolder(own))
        return error;
    m_path = own / "content";
    m_content = File::open(m_path, O_RDWR | O_CREAT | O_EXCL);
    m_origin = File::open(own / "origin", O_WRONLY | O_CREAT | O_EXCL);
    if (!m_content.isOpen() || !m_origin.isOpen())
        return errno;
    m_origin.tryLock();
    int error = m_content.copyFrom(source);
    error = error != 0 ? error : m_content.sync();
    error = error != 0 ? error : m_origin.write(std::string(signature) + original.native());
    error = error != 0 ? error : m_origin.sync();
    syncFolder(own);
    syncFolder(folder);
    return error;
}

} // namespace bodkin
