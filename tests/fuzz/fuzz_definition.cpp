// Up to a NUL the input is a language definition, or the contexts of one; the rest is a text to
// lex. Nothing may crash or take long, and the quick lexer must find the regions of the full one.

#include "language/definition.h"
#include "language/lexer.h"

using namespace bodkin;
using language::Lexer;

namespace {

std::optional<std::vector<Region>> regionsOf(const language::Grammar &grammar,
                                             std::string_view text, Lexer::Detail detail)
{
    const Progress progress;
    const auto runs = Lexer(grammar, {}, detail, progress).run(text);
    if (!runs)
        return std::nullopt;
    std::vector<Region> regions;
    for (const Lexer::Run &run : *runs)
        regions.resize(static_cast<std::size_t>(run.end), run.region);
    if (regions.size() != text.size())
        std::abort();
    return regions;
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    const std::string_view input(reinterpret_cast<const char *>(data), size);
    std::string xml(input.substr(0, input.find('\0')));
    const std::string_view text = input.substr(xml.size(), 200);
    if (!xml.starts_with("<language"))
        xml = "<language version='2.0'><context id='a'><include>" + xml +
              "</include></context></language>";
    const auto grammar = language::readDefinition("a", [&](const std::string &id) {
        return id.size() == 1 ? Result(language::DefinitionFile{QByteArray::fromStdString(xml)})
                              : Error::failed("None.");
    });
    if (!grammar) {
        if (grammar.error().message.isEmpty())
            std::abort();
        return 0;
    }
    const auto quick = regionsOf(**grammar, text, Lexer::Detail::Regions);
    const auto full = regionsOf(**grammar, text, Lexer::Detail::Styles);
    if (quick && full && quick != full)
        std::abort();
    return 0;
}
