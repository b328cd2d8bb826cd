// Any recipe is refused, or is the same once it is saved and read again; and compiling it ends.

#include "recipe/recipefile.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    using namespace bodkin;
    static const MatcherRegistry registry({MATCHER_DIR});
    const auto recipe = parseRecipe({reinterpret_cast<const char *>(data), size}, registry);
    if (!recipe)
        return 0;
    const QByteArray saved = *recipeAsJson(*recipe);
    const auto again = parseRecipe(saved.toStdString(), registry);
    if (!again || *recipeAsJson(*again) != saved)
        std::abort();
    (void)recipe->compile();
    return 0;
}
