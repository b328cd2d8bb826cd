#include "regex/limits.h"

namespace bodkin::plugin {

Limits limitsFor(std::string_view /*pattern*/)
{
    return {};
}

} // namespace bodkin::plugin
