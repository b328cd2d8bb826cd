// The functions of Lua's `string` that take a pattern, as its manual describes them.
#pragma once

#include "calculation/luaheaders.h"

namespace bodkin::calculation {

int find(lua_State *lua);
int match(lua_State *lua);
int gmatch(lua_State *lua);
int gsub(lua_State *lua);

} // namespace bodkin::calculation
