#include "calculation/calculation.h"
#include "calculation/functions.h"
#include "calculation/library.h"
#include "calculation/operators.h"
#include "calculation/translation.h"
#include "calculation/values.h"
#include "text/utf8.h"
#include "text/vectorloops.h"

#include <QRegularExpression>

#include <array>
#include <atomic>
#include <charconv>
#include <clocale>
#include <memory>

namespace bodkin {
namespace {

using namespace calculation;

/// Lua reads, writes and compares by the thread's locale, which a recipe must not depend on.
class PlainLocale {
public:
    PlainLocale() : m_before(uselocale(plain())) {}
    PlainLocale(const PlainLocale &) = delete;
    PlainLocale &operator=(const PlainLocale &) = delete;
    ~PlainLocale() { uselocale(m_before); }

private:
    static locale_t plain()
    {
        static auto *const locale = newlocale(LC_ALL_MASK, "C", nullptr);
        return locale;
    }

    locale_t m_before;
};

/// One thread's Lua. Its stack holds the library, and then the functions that it has compiled.
class Sandbox {
public:
    static Sandbox &ofThread()
    {
        thread_local Sandbox sandbox;
        return sandbox;
    }

    /// Returns where the function is on the stack.
    Result<int> compiled(std::uint64_t id, const Expression &expression)
    {
        if (const auto known = std::ranges::find(m_ids, id); known != m_ids.end())
            return static_cast<int>(known - m_ids.begin()) + 2;
        lua_State *lua = m_lua.get();
        if (m_ids.size() == mostKept)
            m_ids.clear();
        dropTemporaries();
        // As it was typed, it gives the errors that speak of what was typed.
        std::string typed;
        for (const std::string &token : expression.tokens)
            typed.append(token) += ' ';
        if (const int status = load(expression, typed))
            return failure(status, expression);
        lua_pop(lua, 1);
        if (load(expression, translated(expression.tokens)) != LUA_OK)
            return Error::failed(Expression::tr("it has too many operators in one formula"));
        lua_pushvalue(lua, 1);
        for (const Operator &each : operators())
            lua_pushcfunction(lua, each.function);
        lua_call(lua, 1 + static_cast<int>(operators().size()), 1);
        m_ids.push_back(id);
        return lua_gettop(lua);
    }

    Result<std::string_view> evaluate(int function, const Expression &expression,
                                      Calculation::GroupText group, MatchNumbers numbers)
    {
        lua_State *lua = m_lua.get();
        dropTemporaries();
        lua_pushvalue(lua, function);
        lua_pushinteger(lua, numbers.counter);
        lua_pushinteger(lua, numbers.line);
        Offset size = 0;
        for (std::size_t i = 0; i < expression.groups.size(); ++i) {
            const std::string_view text = group(i);
            size += std::ssize(text);
            push(lua, text);
        }
        m_run.codedKeys = 0;
        m_run.isRough = false;
        m_run.budget.open(lua, size);
        const PlainLocale locale;
        int status = lua_pcall(lua, static_cast<int>(expression.groups.size()) + 2, 1, 0);
        m_run.budget.close();
        if (status == LUA_OK && lua_isinteger(lua, -1) != 0)
            return std::string_view(
                m_digits.data(),
                std::to_chars(m_digits.begin(), m_digits.end(), lua_tointeger(lua, -1)).ptr);
        if (status == LUA_OK && lua_type(lua, -1) != LUA_TSTRING) {
            lua_pushcfunction(lua, functions::toText);
            lua_insert(lua, -2);
            status = lua_pcall(lua, 1, 1, 0);
        }
        if (status != LUA_OK)
            return failure(status, expression);
        const std::string_view text = bytesAt(lua, -1);
        if (isValidUtf8(text))
            return text;
        for (std::size_t i = 0; i < expression.groups.size(); ++i) {
            if (!isValidUtf8(group(i)))
                return text;
        }
        return Error::failed(
            Expression::tr("the result has part of a character; sub, reverse and # "
                           "go by bytes, and utf8.offset by characters"));
    }

private:
    /// Enough for the steps of a recipe, which take turns.
    static constexpr std::size_t mostKept = 64;
    /// Lua allows a function no more parameters than this.
    static constexpr int mostArguments = 200;

    Sandbox() : m_lua(lua_newstate(Budget::allocate, &m_run.budget), lua_close)
    {
        lua_State *lua = m_lua.get();
        if (lua == nullptr || lua_checkstack(lua, mostKept + mostArguments + LUA_MINSTACK) == 0)
            throw std::bad_alloc();
        // Outside a protected call, nothing but memory can fail.
        lua_atpanic(lua, [](lua_State *) -> int { throw std::bad_alloc(); });
        *static_cast<Run **>(lua_getextraspace(lua)) = &m_run;
        pushLibrary(lua);
    }

    /// Pushes a function that takes the library and the operators, and gives the calculation's.
    int load(const Expression &expression, std::string_view body)
    {
        std::string source = "local __names";
        for (const Operator &each : operators())
            source.append(",").append(operatorName(each.sign));
        source += " = ... return function(n, line";
        for (std::size_t group = 0; group < expression.groups.size(); ++group)
            source.append(", ").append(Expression::variable(group));
        // Its brackets pair up, so the expression cannot get out of the function.
        source.append(") local _ENV = __names return (").append(body).append(") end");
        const PlainLocale locale;
        return luaL_loadbufferx(m_lua.get(), source.data(), source.size(), "=", "t");
    }

    void dropTemporaries() { lua_settop(m_lua.get(), static_cast<int>(m_ids.size()) + 1); }

    Error failure(int status, const Expression &expression)
    {
        lua_State *lua = m_lua.get();
        if (status != LUA_ERRRUN && status != LUA_ERRSYNTAX)
            return Error::failed(Expression::tr("it takes too much memory"));
        if (lua_isstring(lua, -1) == 0)
            return Error::failed(Expression::tr("it raised an error"));
        QString message = utf8::toQString(bytesAt(lua, -1).substr(0, 800)).left(200);
        message.remove(QRegularExpression(R"(^:\d+: )"));
        for (std::size_t group = 0; group < expression.groups.size(); ++group)
            message.replace(utf8::toQString(Expression::variable(group)),
                            u'$' + utf8::toQString(expression.groups[group]));
        return Error::failed(message);
    }

    Run m_run;
    std::unique_ptr<lua_State, void (*)(lua_State *)> m_lua;
    std::vector<std::uint64_t> m_ids;
    std::array<char, 24> m_digits{};
};

} // namespace

Result<Calculation> Calculation::compile(Expression expression)
{
    static std::atomic<std::uint64_t> lastId = 0;
    Calculation calculation;
    calculation.m_id = ++lastId;
    calculation.m_expression = std::move(expression);
    const auto function = Sandbox::ofThread().compiled(calculation.m_id, calculation.m_expression);
    return function ? Result(std::move(calculation)) : function.error();
}

Result<std::string_view> Calculation::evaluate(GroupText group, MatchNumbers numbers) const
{
    Sandbox &sandbox = Sandbox::ofThread();
    const auto function = sandbox.compiled(m_id, m_expression);
    return function ? sandbox.evaluate(*function, m_expression, group, numbers) : function.error();
}

} // namespace bodkin
