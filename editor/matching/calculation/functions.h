// The functions that a calculation has beyond Lua's, and those that stand in for one of Lua's
// because it would see other digits than are printed.
#pragma once

#include "calculation/luaheaders.h"

namespace bodkin::calculation::functions {

int toText(lua_State *lua);
int toNumber(lua_State *lua);
int pad(lua_State *lua);
int fixed(lua_State *lua);
int upper(lua_State *lua);
int lower(lua_State *lua);
int snake(lua_State *lua);
int kebab(lua_State *lua);
int camel(lua_State *lua);
int pascal(lua_State *lua);

// Of `math`.
int absolute(lua_State *lua);
int roundDown(lua_State *lua);
int roundUp(lua_State *lua);
int splitAtPoint(lua_State *lua);
int remainderOf(lua_State *lua);
int toWholeOrNil(lua_State *lua);

// Of `table`.
int concat(lua_State *lua);

} // namespace bodkin::calculation::functions
