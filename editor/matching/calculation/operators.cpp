#include "calculation/operators.h"

#include "calculation/tables.h"
#include "calculation/values.h"

#include <array>
#include <cmath>

namespace bodkin::calculation {
namespace {

/// Returns whether it could be done in whole numbers.
bool pushWhole(lua_State *lua, int operation, std::int64_t a, std::int64_t b)
{
    std::int64_t result = 0;
    bool overflows = false;
    if (operation == LUA_OPADD)
        overflows = __builtin_add_overflow(a, b, &result);
    else if (operation == LUA_OPSUB)
        overflows = __builtin_sub_overflow(a, b, &result);
    else if (operation == LUA_OPMUL)
        overflows = __builtin_mul_overflow(a, b, &result);
    else if (operation == LUA_OPDIV && b > 0 && a % b == 0)
        result = a / b;
    else
        return false;
    if (overflows)
        refuseToLoseDigits(lua);
    lua_pushinteger(lua, result);
    return true;
}

/// A result keeps all its digits, so that 1/3*3 is 1.
int calculate(lua_State *lua, int operation, Number left, Number right)
{
    const auto *a = std::get_if<std::int64_t>(&left);
    const auto *b = std::get_if<std::int64_t>(&right);
    if (a != nullptr && b != nullptr && pushWhole(lua, operation, *a, *b))
        return 1;
    push(lua, left);
    push(lua, right);
    lua_arith(lua, operation);
    // Otherwise a comparison could turn what is no number into an answer.
    if (std::isfinite(toDouble(left)) && std::isfinite(toDouble(right)))
        refuseUnlessFinite(lua, lua_tonumber(lua, -1));
    Run &run = Run::of(lua);
    run.isRough = run.isRough || !fitsDouble(left) || !fitsDouble(right);
    if (operation == LUA_OPADD || operation == LUA_OPSUB)
        lua_pushnumber(lua, withoutNoise(lua_tonumber(lua, -1), toDouble(left), toDouble(right)));
    return 1;
}

template <int operation>
int arithmetic(lua_State *lua)
{
    const Number left = numberAt(lua, 1);
    return calculate(lua, operation, left, numberAt(lua, 2));
}

int negate(lua_State *lua)
{
    return calculate(lua, LUA_OPSUB, std::int64_t{0}, numberAt(lua, 1));
}

int quotient(lua_State *lua)
{
    const auto whole = divisionAt(lua, Rounding::Down).quotient;
    if (!whole)
        refuseToLoseDigits(lua);
    lua_pushinteger(lua, *whole);
    return 1;
}

int modulo(lua_State *lua)
{
    push(lua, divisionAt(lua, Rounding::Down).remainder);
    return 1;
}

template <int operation>
int bitwise(lua_State *lua)
{
    lua_pushinteger(lua, wholeAt(lua, 1));
    if (operation != LUA_OPBNOT)
        lua_pushinteger(lua, wholeAt(lua, 2));
    lua_arith(lua, operation);
    return 1;
}

/// Of the two arguments, as numbers. Nothing if one of them neither is a number nor spells one.
std::optional<std::partial_ordering> orderOfNumbers(lua_State *lua)
{
    const auto left = readingAt(lua, 1);
    const auto right = readingAt(lua, 2);
    if (!left || !right)
        return std::nullopt;
    // A number with too many digits is still plainly larger or smaller than most others.
    if ((left->digits == Reading::Digits::TooMany || right->digits == Reading::Digits::TooMany) &&
        toDouble(left->number) == toDouble(right->number))
        refuseToLoseDigits(lua);
    return compared(left->number, right->number);
}

bool areTexts(lua_State *lua)
{
    return lua_type(lua, 1) == LUA_TSTRING && lua_type(lua, 2) == LUA_TSTRING;
}

int orderOfTexts(lua_State *lua)
{
    const std::string_view left = bytesAt(lua, 1);
    const std::string_view right = bytesAt(lua, 2);
    spend(lua, static_cast<double>(std::min(left.size(), right.size())) / copiedPerStep);
    return left.compare(right);
}

template <bool wanted>
int equality(lua_State *lua)
{
    bool isEqual = false;
    if (areTexts(lua))
        isEqual = lua_rawlen(lua, 1) == lua_rawlen(lua, 2) && orderOfTexts(lua) == 0;
    else if (lua_type(lua, 1) == LUA_TNUMBER || lua_type(lua, 2) == LUA_TNUMBER)
        isEqual = std::is_eq(orderOfNumbers(lua).value_or(std::partial_ordering::unordered));
    else
        isEqual = lua_rawequal(lua, 1, 2) != 0;
    lua_pushboolean(lua, isEqual == wanted ? 1 : 0);
    return 1;
}

template <bool (*holds)(std::partial_ordering)>
int ordering(lua_State *lua)
{
    const std::optional<std::partial_ordering> order =
        areTexts(lua) ? std::partial_ordering(orderOfTexts(lua) <=> 0) : orderOfNumbers(lua);
    if (!order)
        refuseAsNumber(lua, readingAt(lua, 1) ? 2 : 1);
    lua_pushboolean(lua, holds(*order) ? 1 : 0);
    return 1;
}

int join(lua_State *lua)
{
    const int count = lua_gettop(lua);
    for (int index = 1; index <= count; ++index)
        turnToText(lua, index);
    lua_concat(lua, count);
    spend(lua, 0); // Now is the time to notice what that has cost.
    return 1;
}

/// A value is worked out from the start each time, since adding up steps of 0.1 adds up noise.
struct Loop {
    Number start;
    Number limit;
    Number step;
    std::int64_t rounds = 0;

    std::optional<Number> next()
    {
        const auto *first = std::get_if<std::int64_t>(&start);
        const auto *stride = std::get_if<std::int64_t>(&step);
        Number value;
        if (std::int64_t whole = 0; first == nullptr || stride == nullptr) {
            const double way = static_cast<double>(rounds) * toDouble(step);
            value = withoutNoise(toDouble(start) + way, toDouble(start), way);
        } else if (__builtin_mul_overflow(rounds, *stride, &whole) ||
                   __builtin_add_overflow(*first, whole, &whole)) {
            return std::nullopt;
        } else {
            value = whole;
        }
        ++rounds;
        const std::partial_ordering order = compared(value, limit);
        const bool isWithin = toDouble(step) > 0 ? std::is_lteq(order) : std::is_gteq(order);
        return isWithin ? std::optional(value) : std::nullopt;
    }
};

int goRound(lua_State *lua)
{
    const auto value = static_cast<Loop *>(lua_touserdata(lua, 1))->next();
    if (value)
        push(lua, *value);
    return value ? 1 : 0;
}

int startLoop(lua_State *lua)
{
    const Loop loop{simplest(numberAt(lua, 1)), simplest(numberAt(lua, 2)),
                    lua_gettop(lua) > 2 ? simplest(numberAt(lua, 3)) : std::int64_t{1}};
    if (toDouble(loop.step) == 0)
        refuse(lua, Expression::tr("a loop has a step of zero"));
    lua_pushcfunction(lua, goRound);
    new (lua_newuserdatauv(lua, sizeof(Loop), 0)) Loop(loop);
    return 2;
}

constexpr bool isLess(std::partial_ordering order)
{
    return std::is_lt(order);
}

constexpr bool isAtMost(std::partial_ordering order)
{
    return std::is_lteq(order);
}

constexpr bool isGreater(std::partial_ordering order)
{
    return std::is_gt(order);
}

constexpr bool isAtLeast(std::partial_ordering order)
{
    return std::is_gteq(order);
}

} // namespace

std::span<const Operator> operators()
{
    static constexpr auto all = std::to_array<Operator>({
        {"+", arithmetic<LUA_OPADD>},
        {"-", arithmetic<LUA_OPSUB>},
        {"*", arithmetic<LUA_OPMUL>},
        {"/", arithmetic<LUA_OPDIV>},
        {"^", arithmetic<LUA_OPPOW>},
        {"-x", negate},
        {"//", quotient},
        {"%", modulo},
        {"&", bitwise<LUA_OPBAND>},
        {"|", bitwise<LUA_OPBOR>},
        {"~", bitwise<LUA_OPBXOR>},
        {"<<", bitwise<LUA_OPSHL>},
        {">>", bitwise<LUA_OPSHR>},
        {"~x", bitwise<LUA_OPBNOT>},
        {"==", equality<true>},
        {"~=", equality<false>},
        {"<", ordering<isLess>},
        {"<=", ordering<isAtMost>},
        {">", ordering<isGreater>},
        {">=", ordering<isAtLeast>},
        {"..", join},
        {"{}", adoptTable},
        {"[]", toKey},
        {"for", startLoop},
    });
    return all;
}

std::string operatorName(std::string_view sign)
{
    const auto all = operators();
    return " __op" + std::to_string(std::ranges::find(all, sign, &Operator::sign) - all.begin());
}

} // namespace bodkin::calculation
