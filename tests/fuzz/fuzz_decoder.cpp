// Any bytes, read in any encoding or in the detected one, must be written back unchanged,
// unless the reader says that they cannot be.
// The first byte chooses the encoding, and the second the size of the reads.

#include "files/textreader.h"
#include "files/textwriter.h"

#include <sys/mman.h>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    using namespace bodkin;
    static const std::vector<Encoding> encodings = [] {
        std::vector<Encoding> all;
        for (const auto &[group, names] : Encoding::common()) {
            for (const QString &name : names)
                all.push_back(*Encoding::named(name));
        }
        return all;
    }();
    if (size < 2)
        return 0;
    const std::string_view bytes(reinterpret_cast<const char *>(data) + 2, size - 2);
    const File file(memfd_create("input", 0));
    file.write(bytes);

    const auto chosen =
        data[0] < 128 ? std::optional(encodings[data[0] % encodings.size()]) : std::nullopt;
    auto reader = TextReader::open("/proc/self/fd/" + std::to_string(file.descriptor()), chosen);
    Rope text;
    while (!reader->atEnd())
        text = text + *reader->read(data[1] + 1);

    if (!reader->facts().checkSavable(reader->facts().format.encoding))
        return 0;

    std::string written;
    Progress progress;
    const auto sink = [&](std::string_view part) {
        written += part;
        return Status();
    };
    if (!TextWriter().write(text, reader->facts().format, sink, progress) || written != bytes)
        std::abort();
    return 0;
}
