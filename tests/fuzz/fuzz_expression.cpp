// Any expression is refused, or ends within its budgets with the same result each time.

#include "calculation/calculation.h"
#include "text/vectorloops.h"

#include <array>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    using namespace bodkin;
    const std::string source = std::string(reinterpret_cast<const char *>(data), size) + '}';
    const auto expression = Expression::read(source);
    if (expression && (expression->length > source.size() || source[expression->length - 1] != '}'))
        std::abort();
    const auto calculation = expression ? Calculation::compile(*expression) : expression.error();
    if (!calculation)
        return 0;
    const auto evaluate = [&]() -> std::optional<std::string> {
        constexpr std::array<std::string_view, 4> groups{"41", "-2.675", "parseHTTP é", ""};
        const auto text = calculation->evaluate(
            [&](std::size_t group) { return groups[group % groups.size()]; }, {2, 3});
        return text ? std::optional<std::string>(*text) : std::nullopt;
    };
    const auto first = evaluate();
    if (first != evaluate() || (first && !isValidUtf8(*first)))
        std::abort();
    return 0;
}
