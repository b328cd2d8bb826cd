#include "app/location.h"

#include <charconv>

namespace bodkin {

Location Location::parse(std::string_view argument)
{
    Location location{argument};
    if (argument.ends_with(':')) // as compilers and grep print it
        argument.remove_suffix(1);
    for (int part = 0; part < 2 && !FileStamp::of(location.path); ++part) {
        const auto colon = argument.rfind(':');
        if (colon == std::string_view::npos || colon == 0)
            break;
        Offset number = 0;
        const auto [end, error] =
            std::from_chars(argument.begin() + colon + 1, argument.end(), number);
        if (error != std::errc() || end != argument.end() || number < 0)
            break;
        argument = argument.substr(0, colon);
        location = {argument, number, location.line};
    }
    return location;
}

} // namespace bodkin
