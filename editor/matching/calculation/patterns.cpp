#include "calculation/patterns.h"

#include "calculation/patternmatcher.h"
#include "calculation/values.h"

namespace bodkin::calculation {
namespace {

using Syntax = PatternMatcher::Syntax;

/// From the third argument, which counts from 1, or from the end if it is negative.
std::size_t startIn(lua_State *lua, std::string_view text)
{
    const lua_Integer place = luaL_optinteger(lua, 3, 1);
    const lua_Integer size = std::ssize(text);
    return static_cast<std::size_t>(
        std::clamp<lua_Integer>(place < 0 ? size + place : place - 1, 0, size + 1));
}

/// At least `least` of them, which makes up for none with the whole match.
int pushCaptures(const PatternMatcher &matcher, std::size_t least)
{
    const std::size_t count = std::max(matcher.captureCount(), least);
    for (std::size_t index = 0; index < count; ++index)
        matcher.pushCapture(index);
    return static_cast<int>(count);
}

/// Its upvalues are the text, the pattern, where to go on, and whether a match ended there.
int nextMatch(lua_State *lua)
{
    PatternMatcher matcher(lua, bytesAt(lua, lua_upvalueindex(1)),
                           bytesAt(lua, lua_upvalueindex(2)), Syntax::Unanchored);
    const auto from = static_cast<std::size_t>(lua_tointeger(lua, lua_upvalueindex(3)));
    const auto found = matcher.find(
        from, lua_toboolean(lua, lua_upvalueindex(4)) != 0 ? std::optional(from) : std::nullopt);
    if (!found)
        return 0;
    lua_pushinteger(lua, static_cast<lua_Integer>(found->end));
    lua_replace(lua, lua_upvalueindex(3));
    lua_pushboolean(lua, 1);
    lua_replace(lua, lua_upvalueindex(4));
    return pushCaptures(matcher, 1);
}

void add(luaL_Buffer &out, std::string_view text)
{
    luaL_addlstring(&out, text.data(), text.size());
}

/// For a third argument that is a text, in which `%1` is a capture.
void addExpanded(lua_State *lua, luaL_Buffer &out, const PatternMatcher &matcher,
                 std::string_view matched)
{
    std::string_view rest = bytesAt(lua, 3);
    for (auto at = rest.find('%'); at != std::string_view::npos; at = rest.find('%')) {
        spend(lua, 1);
        add(out, rest.substr(0, at));
        const char name = at + 1 < rest.size() ? rest[at + 1] : ' ';
        if (name == '%' || name == '0') {
            add(out, name == '%' ? "%" : matched);
        } else if (name >= '1' && name <= '9') {
            matcher.pushCapture(static_cast<std::size_t>(name - '1'));
            luaL_addvalue(&out);
        } else {
            refuse(lua, Expression::tr("in what gsub puts, “%” needs a digit or another “%”"));
        }
        rest.remove_prefix(at + 2);
    }
    add(out, rest);
}

/// For a third argument that is a function or a table.
void addLookedUp(lua_State *lua, luaL_Buffer &out, const PatternMatcher &matcher,
                 std::string_view matched)
{
    if (lua_type(lua, 3) == LUA_TFUNCTION) {
        lua_pushvalue(lua, 3);
        lua_call(lua, pushCaptures(matcher, 1), 1);
    } else {
        matcher.pushCapture(0);
        lua_gettable(lua, 3);
    }
    if (lua_isboolean(lua, -1) && lua_toboolean(lua, -1) != 0)
        refuse(lua, Expression::tr("gsub cannot put “true”; it needs a text or a number"));
    const std::string text = lua_toboolean(lua, -1) != 0 ? textAt(lua, -1) : std::string(matched);
    lua_pop(lua, 1);
    add(out, text);
}

} // namespace

int find(lua_State *lua)
{
    const std::string_view text = bytesAt(lua, 1);
    const std::string_view pattern = bytesAt(lua, 2);
    spend(lua, static_cast<double>(pattern.size()) / bytesPerStep);
    const bool isPlain =
        lua_toboolean(lua, 4) != 0 || pattern.find_first_of("^$*+?.([%-") == std::string_view::npos;
    PatternMatcher matcher(lua, text, pattern, isPlain ? Syntax::Plain : Syntax::Pattern);
    const auto found = matcher.find(startIn(lua, text));
    if (!found) {
        lua_pushnil(lua);
        return 1;
    }
    lua_pushinteger(lua, static_cast<lua_Integer>(found->begin) + 1);
    lua_pushinteger(lua, static_cast<lua_Integer>(found->end));
    return 2 + pushCaptures(matcher, 0);
}

int match(lua_State *lua)
{
    const std::string_view text = bytesAt(lua, 1);
    PatternMatcher matcher(lua, text, bytesAt(lua, 2), Syntax::Pattern);
    if (matcher.find(startIn(lua, text)))
        return pushCaptures(matcher, 1);
    lua_pushnil(lua);
    return 1;
}

int gmatch(lua_State *lua)
{
    const std::size_t start = startIn(lua, bytesAt(lua, 1));
    bytesAt(lua, 2);
    lua_settop(lua, 2);
    lua_pushinteger(lua, static_cast<lua_Integer>(start));
    lua_pushboolean(lua, 0);
    lua_pushcclosure(lua, nextMatch, 4);
    return 1;
}

int gsub(lua_State *lua)
{
    const std::string_view text = bytesAt(lua, 1);
    PatternMatcher matcher(lua, text, bytesAt(lua, 2), Syntax::Pattern);
    const int type = lua_type(lua, 3);
    luaL_argexpected(lua, type == LUA_TSTRING || type == LUA_TFUNCTION || type == LUA_TTABLE, 3,
                     "string/function/table");
    const lua_Integer most = std::min<lua_Integer>(luaL_optinteger(lua, 4, LUA_MAXINTEGER),
                                                   matcher.isAnchored() ? 1 : LUA_MAXINTEGER);
    luaL_Buffer out{};
    luaL_buffinit(lua, &out);
    std::size_t copied = 0;
    lua_Integer count = 0;
    for (; count < most; ++count) {
        const auto found = matcher.find(copied, count > 0 ? std::optional(copied) : std::nullopt);
        if (!found)
            break;
        add(out, text.substr(copied, found->begin - copied));
        (type == LUA_TSTRING ? addExpanded : addLookedUp)(
            lua, out, matcher, text.substr(found->begin, found->end - found->begin));
        copied = found->end;
    }
    add(out, text.substr(copied));
    luaL_pushresult(&out);
    lua_pushinteger(lua, count);
    return 2;
}

} // namespace bodkin::calculation
