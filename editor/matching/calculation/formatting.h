#pragma once

#include "calculation/luaheaders.h"

namespace bodkin::calculation {

/// Changes the arguments of a call to `string.format`, so that it goes by the digits that would be
/// printed and rounds halves away from zero, as `fixed` does.
void prepareFormat(lua_State *lua);

} // namespace bodkin::calculation
