// Any file of pairs is refused, or gives pairs that read the same once they are written out again.

#include "recipe/pairs.h"

namespace {

std::string cell(std::string_view text)
{
    std::string written = "\"";
    for (const char c : text)
        written.append(c == '"' ? 2 : 1, c);
    return written + '"';
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    using namespace bodkin;
    const auto pairs = Pairs::parse({reinterpret_cast<const char *>(data), size});
    if (!pairs)
        return 0;
    std::string written = "Find;Replace\n";
    for (const Pairs::Pair &pair : pairs->rows)
        written += cell(pair.find) + ';' + cell(pair.put) + '\n';
    const auto again = Pairs::parse(written);
    if (!again || again->pattern() != pairs->pattern() ||
        again->replacement().byTerm->texts != pairs->replacement().byTerm->texts)
        std::abort();
    return 0;
}
