// Only what is listed here can be reached. Left out on purpose: what catches errors, and so could
// outlive its budget; metatables; and what depends on addresses or the clock, which `pairs`,
// `table.sort` and `%p` do.

#include "calculation/library.h"

#include "calculation/formatting.h"
#include "calculation/functions.h"
#include "calculation/patterns.h"
#include "calculation/tables.h"
#include "calculation/values.h"
#include "text/utf8.h"

#include <array>
#include <cmath>
#include <span>

namespace bodkin::calculation {
namespace {

/// Calls Lua's own function of that name.
int passOn(lua_State *lua)
{
    return lua_tocfunction(lua, lua_upvalueindex(2))(lua);
}

struct Entry {
    const char *name;
    /// A letter for each argument, of which the last goes for all the rest:
    ///  n  a number, which a text may spell;
    ///  w  a whole number, as it would be printed;
    ///  t  a text, for which a number is written out;
    ///  T  the same, and the function goes through all of it;
    ///  .  anything.
    std::string_view arguments = ".";
    /// It pays for any other work that it does, but not for memory or for the items of a table.
    lua_CFunction body = passOn;
};

void prepareArgument(lua_State *lua, int index, char kind)
{
    if (kind == 'n') {
        push(lua, numberAt(lua, index));
        lua_replace(lua, index);
    } else if (kind == 'w' && readingAt(lua, index)) {
        lua_pushinteger(lua, wholeAt(lua, index));
        lua_replace(lua, index);
    } else if ((kind == 't' || kind == 'T') && lua_type(lua, index) == LUA_TNUMBER) {
        turnToText(lua, index);
    } else if (kind == 'T' && lua_type(lua, index) == LUA_TSTRING) {
        spend(lua, static_cast<double>(lua_rawlen(lua, index)) / bytesPerStep);
    }
}

/// Stands in front of every function. Its upvalues are the entry, and Lua's function if it has one.
int guard(lua_State *lua)
{
    const Entry &entry = *static_cast<const Entry *>(lua_touserdata(lua, lua_upvalueindex(1)));
    const int count = lua_gettop(lua);
    spend(lua, count / 2.0);
    std::string_view kinds = entry.arguments;
    for (int index = 1; index <= count; ++index) {
        prepareArgument(lua, index, kinds[0]);
        kinds.remove_prefix(kinds.size() > 1 ? 1 : 0);
    }
    const int results = entry.body(lua);
    Run::of(lua).budget.spendOnResults(lua, results);
    return results;
}

/// For one that has no answer to some numbers, as `sqrt` has none to -1.
int partial(lua_State *lua)
{
    const int results = passOn(lua);
    refuseUnlessFinite(lua, lua_tonumber(lua, -1));
    return results;
}

int repeating(lua_State *lua)
{
    spend(lua, std::max(static_cast<double>(luaL_checkinteger(lua, 2)), 0.0) / bytesPerStep);
    return passOn(lua);
}

int formatting(lua_State *lua)
{
    prepareFormat(lua);
    const int results = passOn(lua);
    spend(lua, static_cast<double>(lua_rawlen(lua, -1)) / bytesPerStep);
    return results;
}

/// The second argument of `table.insert` is a place only if there is a third.
int inserting(lua_State *lua)
{
    if (lua_gettop(lua) > 2)
        prepareArgument(lua, 2, 'w');
    return passOn(lua);
}

// Those of `utf8` pay for the stretch of the text that they go over.

/// The place at `index`, which counts from the end if it is negative.
double placeIn(lua_State *lua, int index, lua_Integer otherwise)
{
    const auto size = static_cast<double>(bytesAt(lua, 1).size());
    const auto place = static_cast<double>(luaL_optinteger(lua, index, otherwise));
    return std::clamp(place < 0 ? size + place + 1 : place, 0.0, size);
}

void spendOnStretch(lua_State *lua, double from, double to)
{
    spend(lua, std::abs(to - from) / bytesPerStep);
}

int counting(lua_State *lua)
{
    spendOnStretch(lua, placeIn(lua, 2, 1), placeIn(lua, 3, -1));
    return passOn(lua);
}

int seeking(lua_State *lua)
{
    const bool goesBack = luaL_checkinteger(lua, 2) < 0;
    const double from = placeIn(lua, 3, goesBack ? -1 : 1);
    const int results = passOn(lua);
    spendOnStretch(lua, from, placeIn(lua, -results, goesBack ? 1 : -1));
    return results;
}

int stepping(lua_State *lua)
{
    const double from = placeIn(lua, 2, 0);
    const int results = passOn(lua);
    spendOnStretch(lua, from, placeIn(lua, results > 0 ? -results : lua_gettop(lua) + 1, -1));
    return results;
}

/// Puts the guard in front of the function at the top, or of nil.
void guardWith(lua_State *lua, const Entry &entry)
{
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): Lua only hands it back.
    lua_pushlightuserdata(lua, const_cast<Entry *>(&entry));
    lua_insert(lua, -2);
    lua_pushcclosure(lua, guard, 2);
}

int iterating(lua_State *lua)
{
    static constexpr Entry step{"", "tw", stepping};
    const int results = passOn(lua);
    lua_pushvalue(lua, -results);
    guardWith(lua, step);
    lua_replace(lua, -results - 1);
    return results;
}

constexpr auto baseEntries = std::to_array<Entry>({
    {"assert"},
    {"error", "t."},
    {"ipairs"},
    {"select", "w."},
    {"type"},
    {"tostring", ".", functions::toText},
    {"tonumber", ".w", functions::toNumber},
    {"pad", "TwT", functions::pad},
    {"fixed", ".w", functions::fixed},
    {"upper", "T", functions::upper},
    {"lower", "T", functions::lower},
    {"snake", "T", functions::snake},
    {"kebab", "T", functions::kebab},
    {"camel", "T", functions::camel},
    {"pascal", "T", functions::pascal},
});

constexpr auto mathEntries = std::to_array<Entry>({
    {"abs", ".", functions::absolute},
    {"ceil", ".", functions::roundUp},
    {"floor", ".", functions::roundDown},
    {"fmod", ".", functions::remainderOf},
    {"modf", ".", functions::splitAtPoint},
    {"tointeger", ".", functions::toWholeOrNil},
    {"acos", "n", partial},
    {"asin", "n", partial},
    {"atan", "n"},
    {"cos", "n"},
    {"deg", "n"},
    {"exp", "n", partial},
    {"log", "n", partial},
    {"max", "n"},
    {"min", "n"},
    {"rad", "n"},
    {"sin", "n"},
    {"sqrt", "n", partial},
    {"tan", "n"},
    {"type", "n"},
    {"huge"},
    {"maxinteger"},
    {"mininteger"},
    {"pi"},
});

constexpr auto tableEntries = std::to_array<Entry>({
    {"concat", ".tw", functions::concat},
    {"insert", ".", inserting},
    {"remove", ".w"},
    {"unpack", ".w"},
});

constexpr auto utf8Entries = std::to_array<Entry>({
    {"char", "w"},
    {"charpattern"},
    {"codepoint", "tww."},
    {"codes", "t.", iterating},
    {"len", "tww.", counting},
    {"offset", "tw", seeking},
});

constexpr auto stringEntries = std::to_array<Entry>({
    {"byte", "tw"},
    {"char", "w"},
    {"find", "ttw.", find},
    {"format", "T.", formatting},
    {"gmatch", "ttw", gmatch},
    {"gsub", "tttw", gsub},
    {"len", "t"},
    {"lower", "T"},
    {"match", "ttw", match},
    {"rep", "twt", repeating},
    {"reverse", "T"},
    {"sub", "tw"},
    {"upper", "T"},
});

int refuseUnknown(lua_State *lua)
{
    refuse(lua, Expression::tr("there is no “%1” in a calculation")
                    .arg(utf8::toQString(textAt(lua, 2)).left(40)));
}

int refuseChange(lua_State *lua)
{
    refuse(lua, Expression::tr("nothing is kept between matches; use a local variable"));
}

/// Puts a value that can only be read in place of the table at the top.
void seal(lua_State *lua)
{
    lua_newtable(lua);
    lua_pushcfunction(lua, refuseUnknown);
    lua_setfield(lua, -2, "__index");
    lua_setmetatable(lua, -2);

    lua_newuserdatauv(lua, 0, 0);
    lua_newtable(lua);
    lua_rotate(lua, -3, -1);
    lua_setfield(lua, -2, "__index");
    lua_pushcfunction(lua, refuseChange);
    lua_setfield(lua, -2, "__newindex");
    lua_setmetatable(lua, -2);
}

/// Pushes a table with those entries of one of Lua's libraries.
void pushEntries(lua_State *lua, lua_CFunction library, std::span<const Entry> entries)
{
    lua_pushcfunction(lua, library);
    lua_call(lua, 0, 1);
    lua_newtable(lua);
    for (const Entry &entry : entries) {
        if (const int type = lua_getfield(lua, -2, entry.name);
            type == LUA_TFUNCTION || type == LUA_TNIL)
            guardWith(lua, entry);
        lua_setfield(lua, -2, entry.name);
    }
    lua_remove(lua, -2);
}

/// Pops a library into the table below it.
void addSealed(lua_State *lua, const char *name)
{
    seal(lua);
    lua_setfield(lua, -2, name);
}

/// The table at the top stays there.
void setMethodsOfTexts(lua_State *lua)
{
    lua_pushliteral(lua, "");
    lua_newtable(lua);
    lua_pushvalue(lua, -3);
    lua_setfield(lua, -2, "__index");
    lua_setmetatable(lua, -2);
    lua_pop(lua, 1);
}

} // namespace

void pushLibrary(lua_State *lua)
{
    prepareTables(lua);
    pushEntries(lua, luaopen_base, baseEntries);
    pushEntries(lua, luaopen_math, mathEntries);
    addSealed(lua, "math");
    pushEntries(lua, luaopen_table, tableEntries);
    addSealed(lua, "table");
    pushEntries(lua, luaopen_utf8, utf8Entries);
    addSealed(lua, "utf8");
    pushEntries(lua, luaopen_string, stringEntries);
    setMethodsOfTexts(lua);
    addSealed(lua, "string");
    seal(lua);
}

} // namespace bodkin::calculation
