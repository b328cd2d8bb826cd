// Lua's headers, for its library that is built as C++. They choose their own linkage, which differs
// between systems, so they must not be wrapped in `extern "C"` as <lua.hpp> wraps them.
#pragma once

#include <lauxlib.h>
#include <lua.h>
#include <lualib.h>
