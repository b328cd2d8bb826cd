#include "calculation/budget.h"

#include <cstdlib>

namespace bodkin::calculation {
namespace {

// A loop over each character of a match takes about 20 steps for each, and copies it a few times.
// The fixed parts are spent in about a frame, so a preview of an endless loop comes at once.
constexpr double fixedSteps = 1'000'000;
constexpr double stepsPerByte = 32;
constexpr Offset fixedBytes = 32 * MiB;
constexpr Offset bytesPerByte = 16;

constexpr int stepsPerHook = 100;
/// A return moves all its values, so this bounds what a step can cost.
constexpr int deepestCall = 200;
/// One step can compare two texts, and that goes through about this many bytes in a step's time.
constexpr Offset comparedPerStep = 256;

} // namespace

void *Budget::allocate(void *budget, void *block, std::size_t oldSize, std::size_t size)
{
    if (size == 0) {
        std::free(block);
        return nullptr;
    }
    // Nothing is given back, as when that happens depends on the matches before.
    auto &self = *static_cast<Budget *>(budget);
    const std::size_t growth = block == nullptr ? size : size - std::min(size, oldSize);
    if (growth > static_cast<std::size_t>(self.m_bytes))
        return nullptr;
    self.m_bytes -= static_cast<Offset>(growth);
    if (block == nullptr && oldSize == LUA_TSTRING)
        self.m_longestText = std::max(self.m_longestText, static_cast<Offset>(size));
    return block == nullptr ? std::malloc(size) : std::realloc(block, size);
}

void Budget::open(lua_State *lua, Offset inputSize)
{
    m_steps = fixedSteps + stepsPerByte * static_cast<double>(inputSize);
    m_bytes = fixedBytes + bytesPerByte * inputSize;
    m_longestText = inputSize;
    lua_sethook(lua, takeSteps, LUA_MASKCOUNT, stepsPerHook);
}

void Budget::spend(lua_State *lua, double steps)
{
    m_steps -= steps;
    if (!(m_steps >= 0))
        refuse(lua, Expression::tr("it takes too many steps"));
}

void Budget::takeSteps(lua_State *lua, lua_Debug *)
{
    if (lua_Debug frame; lua_getstack(lua, deepestCall, &frame) != 0)
        refuse(lua, Expression::tr("its calls nest too deeply"));
    Budget &self = Run::of(lua).budget;
    const Offset weight = 1 + self.m_longestText / comparedPerStep;
    self.spend(lua, static_cast<double>(weight * stepsPerHook));
}

void refuse(lua_State *lua, const QString &why)
{
    lua_pushstring(lua, why.toUtf8().constData());
    lua_error(lua);
    std::abort(); // Lua does not declare that it never returns.
}

} // namespace bodkin::calculation
