// Any bytes are read as an undo record without a crash, and give a file's old content or an error.
// The input is also cut into frames with the right hashes, so that what lies behind them is
// reached.

#include "transaction/undoformat.h"

#include <QtEndian>

#include <sys/mman.h>
#include <xxhash.h>

namespace {

using namespace bodkin;

File fileOf(std::string_view bytes)
{
    File file(memfd_create("fuzz", 0));
    file.write(bytes);
    return file;
}

std::string word(std::uint64_t number)
{
    std::string bytes(8, '\0');
    qToLittleEndian<quint64>(number, bytes.data());
    return bytes;
}

void check(std::string_view bytes, const File &current)
{
    const File record = fileOf(bytes);
    undo::readEnds(record);
    for (const undo::Entry &entry : undo::readContents(record).entries) {
        for (const auto way : {undo::Direction::Back, undo::Direction::Forward}) {
            undo::Digester restored;
            const auto sink = [&](std::string_view part) {
                restored.add(part);
                return Status();
            };
            if (undo::restore(record, entry, current, sink, way) &&
                restored.digest() != entry.goal(way))
                std::abort();
        }
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    std::string_view input(reinterpret_cast<const char *>(data), size);
    const File current = fileOf(input);
    std::string record = size % 2 == 0 ? "bodkin-undo 1\n" : "bodkin-undo 2\n";
    check(record + std::string(input), current);
    while (!input.empty()) {
        const std::string_view body = input.substr(1, static_cast<std::uint8_t>(input[0]));
        input.remove_prefix(1 + body.size());
        record +=
            word(body.size()) + std::string(body) + word(XXH3_64bits(body.data(), body.size()));
    }
    check(record, current);
    return 0;
}
