#pragma once

#include "calculation/luaheaders.h"

namespace bodkin::calculation {

/// Pushes all the names that a calculation has, which it cannot change, and gives texts their
/// methods. Each function pays from the budget for what it does.
void pushLibrary(lua_State *lua);

} // namespace bodkin::calculation
