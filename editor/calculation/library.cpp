// Only what is listed here can be reached. Left out on purpose: what catches errors, and so could
// outlive its budget; metatables; and what depends on addresses or the clock, which `pairs`,
// `table.sort` and `%p` do.

#include "calculation/library.h"

#include "calculation/naming.h"
#include "calculation/operators.h"
#include "calculation/patterns.h"
#include "folding/casing.h"
#include "text/utf8.h"

#include <array>
#include <charconv>
#include <cmath>

namespace bodkin::calculation {
namespace {

/// Pays for going through the arguments once, and for the results.
int callPaid(lua_State *lua, lua_CFunction function)
{
    double steps = lua_gettop(lua);
    for (int i = lua_gettop(lua); i > 0; --i)
        steps += static_cast<double>(lua_rawlen(lua, i)) /
                 (lua_type(lua, i) == LUA_TSTRING ? bytesPerStep : 1);
    spend(lua, steps);
    const int results = function(lua);
    spend(lua, results);
    return results;
}

// These stand in front of one of Lua's own functions, which is their upvalue.

int paid(lua_State *lua)
{
    return callPaid(lua, lua_tocfunction(lua, lua_upvalueindex(1)));
}

int onNumbers(lua_State *lua)
{
    for (int i = lua_gettop(lua); i > 0; --i) {
        push(lua, numberAt(lua, i));
        lua_replace(lua, i);
    }
    return paid(lua);
}

int repeating(lua_State *lua)
{
    spend(lua, std::max(static_cast<double>(luaL_checkinteger(lua, 2)), 0.0) / bytesPerStep);
    return paid(lua);
}

int formatting(lua_State *lua)
{
    const std::string_view format = bytesAt(lua, 1);
    int argument = 1;
    for (auto at = format.find('%'); at < format.size(); at = format.find('%', at + 1)) {
        at = format.find_first_not_of("-+ #0123456789.", at + 1);
        if (at >= format.size())
            break;
        if (format[at] == '%' || ++argument > lua_gettop(lua))
            continue;
        if (format[at] == 'p')
            refuse(lua, Expression::tr("format has no %p"));
        if (format[at] == 's' || format[at] == 'q')
            push(lua, textAt(lua, argument));
        else
            push(lua, numberAt(lua, argument));
        lua_replace(lua, argument);
    }
    return paid(lua);
}

// Our own functions.

int toText(lua_State *lua)
{
    push(lua, textAt(lua, 1));
    return 1;
}

int toNumber(lua_State *lua)
{
    std::optional<Number> number;
    if (lua_isnoneornil(lua, 2)) {
        number = numberIfAny(lua, 1);
    } else {
        const lua_Integer base = luaL_checkinteger(lua, 2);
        luaL_argcheck(lua, base >= 2 && base <= 36, 2, "base out of range");
        const std::string_view text = bytesAt(lua, 1);
        std::int64_t whole = 0;
        const auto [end, fault] =
            std::from_chars(text.data(), text.data() + text.size(), whole, static_cast<int>(base));
        if (fault == std::errc::result_out_of_range)
            refuseToLoseDigits(lua);
        if (fault == std::errc() && end == text.data() + text.size())
            number = whole;
    }
    if (number)
        push(lua, *number);
    else
        lua_pushnil(lua);
    return 1;
}

int pad(lua_State *lua)
{
    const auto length = [](std::string_view text) {
        return std::ssize(text) - std::ranges::count_if(text, utf8::isContinuation);
    };
    const std::string text = textAt(lua, 1);
    const lua_Integer width = luaL_checkinteger(lua, 2);
    const std::string fill = lua_isnoneornil(lua, 3) ? "0" : textAt(lua, 3);
    luaL_argcheck(lua, length(fill) == 1 && fill.size() <= 4, 3, "one character expected");
    spend(lua, std::max(static_cast<double>(width), 0.0));
    std::string filling;
    for (lua_Integer i = length(text); i < width; ++i)
        filling += fill;
    const bool hasSign = fill == "0" && (text.starts_with('-') || text.starts_with('+'));
    push(lua, hasSign ? text[0] + filling.append(text, 1) : filling.append(text));
    return 1;
}

int fixed(lua_State *lua)
{
    const Number number = numberAt(lua, 1);
    const lua_Integer decimals = luaL_optinteger(lua, 2, 0);
    luaL_argcheck(lua, decimals >= 0 && decimals <= 99, 2, "0 to 99 decimals expected");
    if (!std::isfinite(toDouble(number)))
        return toText(lua); // which says why not
    const auto text = writtenFixed(number, static_cast<int>(decimals), Run::of(lua).isRough);
    if (!text)
        refuseToLoseDigits(lua);
    push(lua, *text);
    return 1;
}

template <Casing casing>
int cased(lua_State *lua)
{
    std::string text;
    appendCased(text, textAt(lua, 1), casing);
    push(lua, text);
    return 1;
}

template <Naming naming>
int named(lua_State *lua)
{
    push(lua, renamed(textAt(lua, 1), naming));
    return 1;
}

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

/// Leaves one of Lua's libraries, and above it an empty table for what is taken from it.
void open(lua_State *lua, lua_CFunction library)
{
    lua_pushcfunction(lua, library);
    lua_call(lua, 0, 1);
    lua_newtable(lua);
}

void take(lua_State *lua, lua_CFunction guard, std::initializer_list<const char *> names)
{
    for (const char *name : names) {
        if (lua_getfield(lua, -2, name) == LUA_TFUNCTION)
            lua_pushcclosure(lua, guard, 1);
        lua_setfield(lua, -2, name);
    }
}

void close(lua_State *lua, const char *name)
{
    seal(lua);
    lua_setfield(lua, -3, name);
    lua_pop(lua, 1);
}

/// For all the values that have the type of the one at the top, which it pops.
void setMethodsOfType(lua_State *lua, int methods)
{
    lua_newtable(lua);
    setOperators(lua);
    lua_pushvalue(lua, methods);
    lua_setfield(lua, -2, "__index");
    lua_setmetatable(lua, -2);
    lua_pop(lua, 1);
}

} // namespace

void pushLibrary(lua_State *lua)
{
    open(lua, luaopen_base);
    take(lua, paid, {"assert", "error", "ipairs", "select", "type"});
    lua_remove(lua, -2);
    constexpr auto own = std::to_array<luaL_Reg>({
        {"tostring", toText},
        {"tonumber", toNumber},
        {"pad", pad},
        {"fixed", fixed},
        {"upper", cased<Casing::Upper>},
        {"lower", cased<Casing::Lower>},
        {"snake", named<Naming::Snake>},
        {"kebab", named<Naming::Kebab>},
        {"camel", named<Naming::Camel>},
        {"pascal", named<Naming::Pascal>},
    });
    for (const auto &[name, function] : own) {
        lua_pushcfunction(lua, function);
        lua_pushcclosure(lua, paid, 1);
        lua_setfield(lua, -2, name);
    }

    open(lua, luaopen_math);
    take(lua, onNumbers,
         {"abs",   "acos", "asin", "atan", "ceil", "cos",        "deg",       "exp",
          "floor", "fmod", "huge", "log",  "max",  "maxinteger", "min",       "mininteger",
          "modf",  "pi",   "rad",  "sin",  "sqrt", "tan",        "tointeger", "type"});
    close(lua, "math");

    open(lua, luaopen_table);
    take(lua, paid, {"concat", "insert", "remove", "unpack"});
    close(lua, "table");

    open(lua, luaopen_utf8);
    take(lua, paid, {"char", "charpattern", "codepoint", "codes", "len", "offset"});
    close(lua, "utf8");

    open(lua, luaopen_string);
    take(lua, paid, {"byte", "char", "len", "lower", "reverse", "sub", "upper"});
    take(lua, repeating, {"rep"});
    take(lua, formatting, {"format"});
    constexpr auto patterns = std::to_array<luaL_Reg>(
        {{"find", find}, {"match", match}, {"gmatch", gmatch}, {"gsub", gsub}, {nullptr, nullptr}});
    luaL_setfuncs(lua, patterns.data(), 0);
    const int methods = lua_gettop(lua);
    lua_pushliteral(lua, "");
    setMethodsOfType(lua, methods);
    pushOperatorMark(lua);
    setMethodsOfType(lua, methods);
    close(lua, "string");

    seal(lua);
}

} // namespace bodkin::calculation
