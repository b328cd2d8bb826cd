#pragma once

#include "usage/usage.h"

namespace bodkin::usage {

QString bashCompletion(const Program &program);
QString zshCompletion(const Program &program);
QString fishCompletion(const Program &program);

} // namespace bodkin::usage
