#include "cli/passes.h"

#include "cli/commands.h"
#include "cli/input.h"
#include "recipe/recipefile.h"
#include "scan/options.h"

namespace bodkin::cli {
namespace {

Error within(const std::string &name, const Error &error)
{
    return Error::failed(nameForMessages(name) + ": " + error.message);
}

Result<Passes> fromRecipe(const Arguments &arguments, const std::string &name)
{
    QStringList ofSteps{"matcher",  "set",          "in",       "language",
                        "on-lines", "not-on-lines", "max-count"};
    for (const OptionInfo &info : searchOptions())
        ofSteps << info.flag;
    for (const QString &flag : ofSteps) {
        if (arguments.isGiven(flag))
            return Error::failed(
                Text::tr("--%1 does not go with --recipe; give “%1” in the steps that need it.")
                    .arg(flag));
    }
    const auto registry = arguments.registry();
    if (!registry)
        return registry.error();
    const auto recipe = readRecipe(name, *registry);
    if (!recipe)
        return within(name, recipe.error());
    for (const QString &warning : recipe->warnings)
        tell(nameForMessages(name) + ": " + warning);
    auto passes = recipe->compile();
    if (!passes)
        return within(name, passes.error());
    for (const Pass &pass : *passes)
        warnBeforeSearching(*pass.searcher, pass.replacement.text);
    return passes;
}

Result<Passes> fromPairs(const Arguments &arguments, const std::string &name)
{
    const auto pairs = Pairs::read(name);
    if (!pairs)
        return within(name, pairs.error());
    const auto searcher = arguments.searcher(pairs->pattern(), Matcher::Kind::TermList);
    if (!searcher)
        return searcher.error();
    if ((*searcher)->kind() != Matcher::Kind::TermList)
        return Error::failed(
            Text::tr("--pairs needs a matcher for lists of terms; leave out --matcher."));
    if (const Status status = pairs->checkFor(**searcher); !status)
        return within(name, status.error());
    for (const QString &note : pairs->notes)
        tell(nameForMessages(name) + ": " + note);
    Replacement replacement = pairs->replacement();
    replacement.preserveCase = arguments.has("preserve-case");
    return Passes{{*searcher, std::move(replacement)}};
}

} // namespace

Result<Passes> passesFor(const Arguments &arguments)
{
    const std::string &first = arguments.operands()[0];
    if (arguments.has("recipe"))
        return fromRecipe(arguments, first);
    if (arguments.has("pairs"))
        return fromPairs(arguments, first);
    const auto searcher = arguments.searcher();
    if (!searcher)
        return searcher.error();
    const Replacement replacement{arguments.operands()[1], arguments.has("preserve-case")};
    if (const auto replacer = Replacer::compile(**searcher, replacement, "\n"); !replacer)
        return replacer.error();
    warnBeforeSearching(**searcher, replacement.text);
    return Passes{{*searcher, replacement}};
}

} // namespace bodkin::cli
