#include "base/translations.h"
#include "cli/commands.h"
#include "cli/input.h"
#include "transaction/undorecord.h"

#include <csignal>
#include <map>

namespace bodkin::cli {
namespace {

using Run = ExitStatus (*)(const Arguments &, Output &);

Run runnerOf(std::string_view command)
{
    const std::map<std::string_view, Run> runners{
        {"matchers", runMatchers}, {"languages", runLanguages},
        {"find", runFind},         {"replace", runReplace},
        {"undo", runUndo},         {"redo", runRedo},
        {"explain", runExplain},   {"check-plugin", runCheckPlugin}};
    return runners.at(command);
}

/// Returns whether it was asked for either.
bool printHelpOrVersion(bool help, bool version, Output &output)
{
    if (help)
        output << usage::commandLine().help().toStdString();
    else if (version)
        output << "bodkin-cli " BODKIN_VERSION "\n";
    return help || version;
}

ExitStatus dispatch(std::span<char *const> words, Output &output)
{
    if (words.empty())
        return fail(Error::failed(Text::tr("No command was given. See bodkin-cli --help.")));
    const std::string_view name = words.front();
    if (printHelpOrVersion(name == "--help" || name == "-h", name == "--version", output))
        return Success;
    const auto &commands = usage::commandLine().commands;
    const auto command = std::ranges::find(commands, name, &usage::Command::name);
    if (command == commands.end())
        return fail(Error::failed(Text::tr("There is no command “%1”. See bodkin-cli --help.")
                                      .arg(QString::fromUtf8(words.front()))));

    Arguments arguments;
    const Status parsed = arguments.parse(words, *command);
    // Before all that can fail or be killed, for the sake of `replace … || bodkin-cli undo`.
    if (name == "replace" && (!parsed || (arguments.has("in-place") && !arguments.has("help"))))
        noteNothingChanged();
    if (!parsed)
        return fail(parsed.error());
    if (printHelpOrVersion(arguments.has("help"), arguments.has("version"), output))
        return Success;
    if (arguments.operands().size() < command->fewest ||
        arguments.operands().size() > command->most)
        return fail(
            Error::failed(Text::tr("%1 takes %2. See bodkin-cli --help.")
                              .arg(words.front(), command->most > 0 ? command->operands
                                                                    : Text::tr("no operands"))));
    if (name != "undo")
        warnOfUnfinished();
    return runnerOf(name)(arguments, output);
}

} // namespace
} // namespace bodkin::cli

int main(int argc, char **argv)
{
    using namespace bodkin;
    (void)std::signal(SIGXFSZ, SIG_IGN); // A file size limit is then an error like a full disk.
    int programOnly = 1;                 // Qt would take some arguments for its own.
    const QCoreApplication application(programOnly, argv);
    if (loadTranslation())
        loadQtTranslation();
    cli::Output output;
    cli::ExitStatus status = cli::Trouble;
    try {
        status = cli::dispatch({argv + 1, argv + argc}, output);
    } catch (const std::bad_alloc &) {
        cli::fail(Error::outOfMemory());
    }
    output.flush();
    return output.hasFailed() ? cli::fail(output.status().error()) : status;
}
