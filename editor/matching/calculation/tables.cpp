// Lua hashes a number in a way that anyone can work out, and compares a long text in full, so one
// step could go through thousands of colliding keys or megabytes of text. Such keys are therefore
// never stored. Lua misses them at once and calls these functions, which pay, and go by a stand-in:
// a pointer that is scrambled with a secret. A calculation cannot list a table's keys, so nothing
// that it does depends on the secret.

#include "calculation/tables.h"

#include "calculation/values.h"

#include <QRandomGenerator>

#include <array>
#include <bit>

namespace bodkin::calculation {
namespace {

/// Lua keeps one copy of each text up to this length, and compares those by their addresses.
constexpr std::size_t longestShortText = 40;
/// A whole number below this is its own code. Other keys are numbered from after it.
constexpr std::int64_t lengthCode = std::int64_t{1} << 31;

// Their addresses are keys in Lua's registry.
char metatableKey;
char codesKey;

/// Each operation can be undone, so no two codes have the same one.
void *standIn(std::int64_t code)
{
    static const std::array<std::uint32_t, 2> secret{QRandomGenerator::system()->generate(),
                                                     QRandomGenerator::system()->generate()};
    auto bits = static_cast<std::uint32_t>(code);
    for (const std::uint32_t part : secret) {
        bits = (bits ^ part) * 0x9E3779B1U; // 2^32 over the golden ratio, which spreads runs well
        bits ^= bits >> 16U;
    }
    return std::bit_cast<void *>(std::uintptr_t{bits});
}

/// Pops a text, and gives the same code for it all through a run.
std::int64_t takeCode(lua_State *lua)
{
    Run &run = Run::of(lua);
    if (run.codedKeys == 0) {
        lua_newtable(lua);
        lua_rawsetp(lua, LUA_REGISTRYINDEX, &codesKey);
    }
    spend(lua, 1 + static_cast<double>(lua_rawlen(lua, -1)) / bytesPerStep);
    lua_rawgetp(lua, LUA_REGISTRYINDEX, &codesKey);
    lua_pushvalue(lua, -2);
    const bool isNew = lua_rawget(lua, -2) == LUA_TNIL;
    const std::int64_t code = isNew ? lengthCode + ++run.codedKeys : lua_tointeger(lua, -1);
    lua_pop(lua, 1);
    if (isNew) {
        lua_pushvalue(lua, -2);
        lua_pushinteger(lua, code);
        lua_rawset(lua, -3);
    }
    lua_pop(lua, 2);
    return code;
}

void pushKey(lua_State *lua, Number number)
{
    number = simplest(shown(number));
    const auto *whole = std::get_if<std::int64_t>(&number);
    if (whole != nullptr && *whole >= 0 && *whole < lengthCode) {
        lua_pushlightuserdata(lua, standIn(*whole));
        return;
    }
    // It is short, and so differs from every text that gets a code.
    const auto bytes = std::bit_cast<std::array<char, 8>>(
        whole != nullptr ? *whole : std::bit_cast<std::int64_t>(toDouble(number)));
    push(lua, std::string(bytes.data(), bytes.size()).append(whole != nullptr ? "" : "."));
    lua_pushlightuserdata(lua, standIn(takeCode(lua)));
}

void pushKeyAt(lua_State *lua, int index)
{
    const int type = lua_type(lua, index);
    if (type == LUA_TNUMBER) {
        pushKey(lua, numberAt(lua, index));
        return;
    }
    lua_pushvalue(lua, index);
    if (type == LUA_TSTRING && lua_rawlen(lua, index) > longestShortText)
        lua_pushlightuserdata(lua, standIn(takeCode(lua)));
}

int get(lua_State *lua)
{
    spend(lua, 1);
    pushKeyAt(lua, 2);
    if (lua_rawget(lua, 1) != LUA_TNIL || lua_type(lua, 2) != LUA_TSTRING)
        return 1;
    if (const auto spelt = readingAt(lua, 2); spelt && spelt->digits == Reading::Digits::All) {
        pushKey(lua, spelt->number);
        lua_rawget(lua, 1);
    }
    return 1;
}

int set(lua_State *lua)
{
    spend(lua, 1);
    pushKeyAt(lua, 2);
    lua_pushvalue(lua, 3);
    lua_rawset(lua, 1);
    return 0;
}

/// It starts from the last answer, so a list that grows by one costs a step.
int length(lua_State *lua)
{
    const auto has = [&](std::int64_t place) {
        spend(lua, 0.5);
        const int type = lua_rawgetp(lua, 1, standIn(place));
        lua_pop(lua, 1);
        return type != LUA_TNIL;
    };
    lua_rawgetp(lua, 1, standIn(lengthCode));
    std::int64_t count = lua_tointeger(lua, -1);
    while (count > 0 && !has(count))
        --count;
    while (has(count + 1))
        ++count;
    lua_pushinteger(lua, count);
    lua_pushvalue(lua, -1);
    lua_rawsetp(lua, 1, standIn(lengthCode));
    return 1;
}

} // namespace

void prepareTables(lua_State *lua)
{
    constexpr auto methods = std::to_array<luaL_Reg>(
        {{"__index", get}, {"__newindex", set}, {"__len", length}, {nullptr, nullptr}});
    lua_newtable(lua);
    luaL_setfuncs(lua, methods.data(), 0);
    lua_rawsetp(lua, LUA_REGISTRYINDEX, &metatableKey);
}

int adoptTable(lua_State *lua)
{
    const auto count = static_cast<lua_Integer>(lua_rawlen(lua, 1));
    lua_createtable(lua, 0, static_cast<int>(count) + 1);
    // The items of a list come last, and so win over `[1] = …` as they do in Lua.
    for (const bool takesItems : {false, true}) {
        for (lua_pushnil(lua); lua_next(lua, 1) != 0; lua_pop(lua, 1)) {
            if ((lua_type(lua, 3) == LUA_TNUMBER) != takesItems)
                continue;
            spend(lua, 1);
            pushKeyAt(lua, 3);
            lua_pushvalue(lua, 4);
            lua_rawset(lua, 2);
        }
    }
    lua_pushinteger(lua, count);
    lua_rawsetp(lua, 2, standIn(lengthCode));
    lua_rawgetp(lua, LUA_REGISTRYINDEX, &metatableKey);
    lua_setmetatable(lua, 2);
    return 1;
}

int toKey(lua_State *lua)
{
    lua_settop(lua, 1);
    pushKeyAt(lua, 1);
    return 1;
}

} // namespace bodkin::calculation
