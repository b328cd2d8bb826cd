#pragma once

#include "calculation/expression.h"
#include "calculation/luaheaders.h"

namespace bodkin::calculation {

/// What one match may still spend. It counts work and never time, so that every machine agrees.
class Budget {
public:
    /// For Lua's allocator, whose user data is the budget.
    static void *allocate(void *budget, void *block, std::size_t oldSize, std::size_t size);

    /// A longer input gets more.
    void open(lua_State *lua, Offset inputSize);
    void close() { m_bytes = unlimited; }

    /// Raises a Lua error if there are not so many left.
    void spend(lua_State *lua, double steps);
    /// For the values that a function is about to return.
    void spendOnResults(lua_State *lua, int count);

private:
    static constexpr Offset unlimited = INT64_MAX;

    static void takeSteps(lua_State *lua, lua_Debug *);
    void collectGarbage(lua_State *lua);

    double m_steps = 0;
    Offset m_bytes = unlimited;
    Offset m_mostBytes = 0;
    Offset m_collectAt = 0; ///< When fewer bytes than this are left.
};

/// All that a running calculation has outside Lua.
struct Run {
    Budget budget;
    std::int64_t codedKeys = 0; ///< See tables.cpp.
    /// Whether a number with more digits than a double holds has become one.
    bool isRough = false;

    static Run &of(lua_State *lua) { return **static_cast<Run **>(lua_getextraspace(lua)); }
};

/// How many bytes a simple loop goes through in the time of a step.
constexpr double bytesPerStep = 16;
/// And how many can be copied or compared.
constexpr double copiedPerStep = 256;

inline void spend(lua_State *lua, double steps)
{
    Run::of(lua).budget.spend(lua, steps);
}

/// Raises a Lua error.
[[noreturn]] void refuse(lua_State *lua, const QString &why);

} // namespace bodkin::calculation
