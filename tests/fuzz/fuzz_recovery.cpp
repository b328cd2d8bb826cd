// The recovery reader survives any file. Hashes would keep a fuzzer out, so the input is also
// tried as a series of frames, each a length byte and a payload, which get their right hashes.

#include "recovery/journalformat.h"

#include <QtEndian>

#include <xxhash.h>

namespace {

using namespace bodkin;

std::string number(std::uint64_t value)
{
    std::string bytes(8, '\0');
    qToLittleEndian<quint64>(value, bytes.data());
    return bytes;
}

std::string frame(std::string_view payload)
{
    return number(payload.size()).append(payload) +
           number(XXH3_64bits(payload.data(), payload.size()));
}

void read(const std::string &file)
{
    static const Rope base(std::string(3 * Rope::leafSize, 'b'));
    journal::Reader reader(Slice::copyOf("bodkin-recovery 1\n" + file));
    if (!reader.readHeader())
        return;
    const Rope text = reader.replay(base).value_or(Rope());
    const Range tail = Range{text.size() - 100, text.size()}.clampedTo(text.all());
    if (std::ssize(text.toString(tail)) != tail.size())
        std::abort();
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    const std::string input(reinterpret_cast<const char *>(data), size);
    std::string frames;
    for (std::size_t at = 0; at < size; at += 1 + data[at])
        frames += frame(std::string_view(input).substr(at + 1, data[at]));
    const std::string header = frame(R"({"encoding":"UTF-8","origin":"UTF-8"})");
    for (const std::string &file : {input, header + input, frames, header + frames})
        read(file);
    return 0;
}
