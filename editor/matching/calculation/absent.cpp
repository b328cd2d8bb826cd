// For a find bar that is built where there is no Lua.

#include "calculation/calculation.h"

namespace bodkin {

Result<Calculation> Calculation::compile(Expression)
{
    return Error::failed(Expression::tr("this build cannot calculate, as it was made without Lua"));
}

Result<std::string_view> Calculation::evaluate(GroupText, MatchNumbers) const
{
    return compile(m_expression).error();
}

} // namespace bodkin
