#include "calculation/budget.h"

#include <cstdlib>

namespace bodkin::calculation {
namespace {

// A loop over each character of a match takes 10 to 40 steps for each, and a table of them about
// 100 bytes for each. The fixed parts are spent in a few frames, so a preview of an endless loop
// comes at once.
constexpr double fixedSteps = 1'000'000;
constexpr double stepsPerByte = 64;
constexpr Offset fixedBytes = 32 * MiB;
constexpr Offset bytesPerByte = 16;
constexpr Offset tableBytesPerByte = 112;
constexpr Offset longestInTable = 4 * MiB;

/// An operator is a call, which takes several of Lua's instructions.
constexpr int instructionsPerStep = 2;
constexpr int stepsPerHook = 100;
constexpr int deepestCall = 200;

} // namespace

void *Budget::allocate(void *budget, void *block, std::size_t oldSize, std::size_t size)
{
    if (size == 0) {
        std::free(block);
        return nullptr;
    }
    // What is freed is not given back here, as when that happens depends on the matches before.
    auto &self = *static_cast<Budget *>(budget);
    const std::size_t growth = block == nullptr ? size : size - std::min(size, oldSize);
    if (growth > static_cast<std::size_t>(self.m_bytes))
        return nullptr;
    self.m_bytes -= static_cast<Offset>(growth);
    self.m_steps -= static_cast<double>(growth) / copiedPerStep;
    return block == nullptr ? std::malloc(size) : std::realloc(block, size);
}

void Budget::open(lua_State *lua, Offset inputSize)
{
    m_steps = fixedSteps + stepsPerByte * static_cast<double>(inputSize);
    m_mostBytes = fixedBytes + bytesPerByte * inputSize +
                  tableBytesPerByte * std::min(inputSize, longestInTable);
    m_bytes = m_mostBytes;
    m_collectAt = m_bytes / 2;
    lua_sethook(lua, takeSteps, LUA_MASKCOUNT, instructionsPerStep * stepsPerHook);
}

void Budget::spend(lua_State *lua, double steps)
{
    if (m_bytes < m_collectAt)
        collectGarbage(lua);
    m_steps -= steps;
    if (!(m_steps >= 0))
        refuse(lua, Expression::tr("it takes too many steps"));
}

void Budget::spendOnResults(lua_State *lua, int count)
{
    // Each call that is under way may return them in turn, and moves them all in one instruction.
    int depth = 0;
    for (lua_Debug frame; count > stepsPerHook && lua_getstack(lua, depth, &frame) != 0;)
        ++depth;
    spend(lua, count * (0.5 + depth / bytesPerStep));
}

/// After a full collection, what is in use no longer depends on the garbage of other matches.
void Budget::collectGarbage(lua_State *lua)
{
    lua_gc(lua, LUA_GCCOLLECT);
    const Offset used = lua_gc(lua, LUA_GCCOUNT) * KiB;
    m_steps -= static_cast<double>(used) / copiedPerStep;
    m_bytes = std::max(m_bytes, m_mostBytes - used);
    m_collectAt = m_bytes / 2;
}

void Budget::takeSteps(lua_State *lua, lua_Debug *)
{
    if (lua_Debug frame; lua_getstack(lua, deepestCall, &frame) != 0)
        refuse(lua, Expression::tr("its calls nest too deeply"));
    Run::of(lua).budget.spend(lua, stepsPerHook);
}

void refuse(lua_State *lua, const QString &why)
{
    lua_pushstring(lua, why.toUtf8().constData());
    lua_error(lua);
    std::abort(); // Lua does not declare that it never returns.
}

} // namespace bodkin::calculation
