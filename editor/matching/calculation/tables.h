// The tables of a calculation. Numbers as keys go by the digits that would be printed, and a text
// that is no key finds the number that it spells.
#pragma once

#include "calculation/luaheaders.h"

namespace bodkin::calculation {

/// Once for each Lua.
void prepareTables(lua_State *lua);

/// Takes what Lua has made of `{…}`, and gives the table that a calculation may have.
int adoptTable(lua_State *lua);
/// Takes the `key` of `{[key] = …}`, and gives what it must be stored under.
int toKey(lua_State *lua);

} // namespace bodkin::calculation
