// A recipe as it is stored. docs/recipes.md describes the format, whose version is 1.
#pragma once

#include "host/matcherregistry.h"
#include "recipe/recipe.h"

namespace bodkin {

/// An error names the step and the key. The patterns are checked only by Recipe::compile().
Result<Recipe> parseRecipe(std::string_view json, const MatcherRegistry &registry);
/// Errors do not repeat the name.
Result<Recipe> readRecipe(const std::string &path, const MatcherRegistry &registry);

/// It has only what differs from the defaults, and a line for each key, to suit a diff.
Result<QByteArray> recipeAsJson(const Recipe &recipe);

} // namespace bodkin
