#include "cli/commands.h"
#include "language/catalogue.h"

namespace bodkin::cli {

ExitStatus runLanguages(const Arguments & /*arguments*/, Output &output)
{
    const Catalogue &catalogue = Catalogue::installed();
    const auto languages = catalogue.languages();
    if (languages.empty())
        return fail(catalogue.whyUndetected());
    for (const Language *language : languages) {
        output.line((language->id.leftJustified(17) + u' ' + language->name.leftJustified(24) +
                     u' ' + language->globs.join(u' '))
                        .trimmed());
        if (const auto &grammar = language->grammar(); !grammar)
            tell(grammar.error().message);
    }
    return Success;
}

} // namespace bodkin::cli
