#include "calculation/formatting.h"

#include "calculation/values.h"

#include <cmath>

namespace bodkin::calculation {
namespace {

/// What stands from a percent sign to its letter, as in `%-8.2f`.
struct Field {
    std::string_view whole;
    std::string_view flags;
    int width = 0;
    int precision = 6;
    char letter = 0; ///< In a malformed field it is none, and Lua has the error.

    bool has(char flag) const { return flags.find(flag) != std::string_view::npos; }

    static Field at(std::string_view format)
    {
        std::size_t at = std::min(format.find_first_not_of("-+ #0", 1), format.size());
        const auto readNumber = [&] {
            int number = 0;
            for (const std::size_t end = std::min(at + 2, format.size());
                 at < end && format[at] >= '0' && format[at] <= '9'; ++at)
                number = 10 * number + (format[at] - '0');
            return number;
        };
        Field field{.flags = format.substr(1, at - 1)};
        field.width = readNumber();
        if (format.substr(at).starts_with('.')) {
            ++at;
            field.precision = readNumber();
        }
        field.letter = at < format.size() ? format[at] : '\0';
        field.whole = format.substr(0, at + 1);
        return field;
    }
};

std::string fixedField(lua_State *lua, int index, const Field &field)
{
    std::string text = fixedTextAt(lua, index, field.precision);
    text += field.has('#') && field.precision == 0 ? "." : "";
    if (text[0] != '-' && (field.has('+') || field.has(' ')))
        text.insert(0, 1, field.has('+') ? '+' : ' ');
    const auto gap = static_cast<std::size_t>(std::max<Offset>(field.width - std::ssize(text), 0));
    if (field.has('-'))
        return text.append(gap, ' ');
    return field.has('0') ? text.insert(text.find_first_not_of("-+ "), gap, '0')
                          : text.insert(0, gap, ' ');
}

/// For `%e` and `%g`, which count the digits from the first. Returns the field to use.
std::string pushSignificant(lua_State *lua, int index, const Field &field)
{
    const double number = toDouble(numberAt(lua, index));
    refuseUnlessFinite(lua, number);
    const bool dropsZeros = field.letter == 'g' || field.letter == 'G';
    const int digits = dropsZeros ? std::max(field.precision, 1) : field.precision + 1;
    if (digits <= shownDigits) {
        lua_pushnumber(lua, roundedToDigits(number, digits));
        return std::string(field.whole);
    }
    if (!dropsZeros || Run::of(lua).isRough || std::abs(number) >= std::pow(10, shownDigits))
        refuseToLoseDigits(lua);
    lua_pushnumber(lua, number);
    return std::string(field.whole.substr(0, field.whole.find('.') + 1))
               .append(std::to_string(shownDigits)) +
           field.letter;
}

/// Pushes what is to stand for an argument, and returns the field to use.
std::string pushArgument(lua_State *lua, int index, const Field &field)
{
    const auto isAmong = [&](std::string_view letters) {
        return letters.find(field.letter) != std::string_view::npos;
    };
    if (isAmong("p"))
        refuse(lua, Expression::tr("format has no %p"));
    if (isAmong("eEgG"))
        return pushSignificant(lua, index, field);
    if (isAmong("fF")) {
        push(lua, fixedField(lua, index, field));
        return "%s";
    }
    if (isAmong("sq"))
        push(lua, textAt(lua, index));
    else if (isAmong("cdiouxX"))
        lua_pushinteger(lua, wholeAt(lua, index));
    else if (isAmong("aA"))
        push(lua, shown(numberAt(lua, index)));
    else
        lua_pushnil(lua);
    return std::string(field.whole);
}

} // namespace

void prepareFormat(lua_State *lua)
{
    std::string_view rest = bytesAt(lua, 1);
    std::string format;
    int argument = 1;
    for (auto at = rest.find('%'); at != std::string_view::npos; at = rest.find('%')) {
        const Field field = Field::at(rest.substr(at));
        format += rest.substr(0, at);
        rest.remove_prefix(at + field.whole.size());
        if (field.letter == '%' || ++argument > lua_gettop(lua)) {
            format += field.whole;
            continue;
        }
        format += pushArgument(lua, argument, field);
        lua_replace(lua, argument);
    }
    push(lua, format.append(rest));
    lua_replace(lua, 1);
}

} // namespace bodkin::calculation
