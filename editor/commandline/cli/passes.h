#pragma once

#include "cli/arguments.h"
#include "recipe/recipe.h"

namespace bodkin::cli {

/// What `replace` is to do: by its operands, its pairs or its recipe. It tells the user of anything
/// doubtful in them.
Result<Passes> passesFor(const Arguments &arguments);

} // namespace bodkin::cli
