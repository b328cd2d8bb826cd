#include "cli/commands.h"
#include "cli/input.h"

#include <array>
#include <csignal>

namespace bodkin::cli {
namespace {

constexpr std::string_view usage = R"(Usage:
  bodkin-cli matchers [--json]
  bodkin-cli find    [OPTIONS] [--count | --offsets | --json | -l] [-A N] [-B N] [-C N]
                     [--no-overlap] [--] PATTERN [PATH...]
  bodkin-cli replace [OPTIONS] [--preserve-case] [--in-place | --diff] [--]
                     PATTERN REPLACEMENT [PATH...]
  bodkin-cli undo    [--list | --keep]
  bodkin-cli explain [OPTIONS] [--json] [--] PATTERN [FILE]
  bodkin-cli check-plugin LIBRARY
  bodkin-cli --help | --version

Commands:
  matchers      List the installed matchers.
  find          Print LINE:COLUMN:TEXT for each match; or their number (--count), their byte
                offsets (--offsets), one JSON object each (--json), or the files that have any (-l,
                --files-with-matches). -A, -B and -C add N lines after, before and around.
  replace       Write the text with every match replaced; or save it (--in-place), or print a
                diff (--diff). In a folder, all files are changed or none.
  undo          Restore the files of the last replace --in-place; or list those that can be
                undone (--list), or leave an interrupted one as it is (--keep).
  explain       Show a matcher's tables and steps. Try -m kmp.
  check-plugin  Run the conformance suite on a matcher plugin.

Options:
  -m, --matcher ID    The matcher to use; see `bodkin-cli matchers`.
  -f, --file FILE     Read the pattern from a file, and give no PATTERN.
  --set NAME=VALUE    Set one of the matcher's parameters.
  -i, --ignore-case   Ignore case.
  -w, --whole-word    Neither end of a match lies inside a word.
  --ignore-accents    Ignore accents.
  --ignore-space      Ignore spaces, tabs and line breaks.
  --ignore-typography Take curly quotes, dashes, special spaces and ligatures as plain ones.
  --encoding NAME     Read the files in this encoding rather than detect it.
  --plugin-dir DIR    Load plugins from this folder too.

Options for folders:
  -g, --glob GLOB     Only the files that match; !GLOB leaves them out. It can be repeated.
  --hidden            Also hidden files and folders.
  --no-ignore         Also what .gitignore, git's excludes and .ignore leave out.
  --binary            Also binary files.

A PATH is a file or a folder. None, or -, is standard input.
Exit status: 0 for success, 1 if there was nothing to find or to undo, 2 for an error.
)";

struct Command {
    std::string_view name;
    ExitStatus (*run)(const Arguments &, Output &);
    QStringList options;
    bool searches;
    std::size_t fewest;
    std::size_t most;
    const char *operands;
};

ExitStatus dispatch(std::span<char *const> words, Output &output)
{
    const QStringList forFolders{"g|glob=", "hidden", "no-ignore", "binary"};
    const std::array<Command, 6> commands{{
        {"matchers", runMatchers, {"json"}, false, 0, 0, "no operands"},
        {"find", runFind,
         forFolders + QStringList{"count", "offsets", "json", "no-overlap", "l|files-with-matches",
                                  "A|after-context=", "B|before-context=", "C|context="},
         true, 1, SIZE_MAX, "PATTERN [PATH...]"},
        {"replace", runReplace, forFolders + QStringList{"preserve-case", "in-place", "diff"}, true,
         2, SIZE_MAX, "PATTERN REPLACEMENT [PATH...]"},
        {"undo", runUndo, {"list", "keep"}, false, 0, 0, "no operands"},
        {"explain", runExplain, {"json"}, true, 1, 2, "PATTERN [FILE]"},
        {"check-plugin", runCheckPlugin, {}, false, 1, 1, "LIBRARY"},
    }};
    if (words.empty())
        return fail(Error::failed(tr("No command was given. See bodkin-cli --help.")));
    const std::string_view name = words.front();
    if (name == "--help" || name == "-h" || name == "--version") {
        output << (name == "--version" ? "bodkin-cli " BODKIN_VERSION "\n" : usage);
        return Success;
    }
    const auto *command = std::find_if(commands.begin(), commands.end(),
                                       [&](const Command &c) { return c.name == name; });
    if (command == commands.end())
        return fail(Error::failed(tr("There is no command “%1”. See bodkin-cli --help.")
                                      .arg(QString::fromUtf8(words.front()))));

    Arguments arguments;
    if (const Status status = arguments.parse(words, command->options, command->searches); !status)
        return fail(status.error());
    if (arguments.has("help")) {
        output << usage;
        return Success;
    }
    if (arguments.operands().size() < command->fewest ||
        arguments.operands().size() > command->most)
        return fail(Error::failed(
            tr("%1 takes %2. See bodkin-cli --help.").arg(words.front(), command->operands)));
    if (command->run != runUndo)
        warnOfUnfinished();
    return command->run(arguments, output);
}

} // namespace
} // namespace bodkin::cli

int main(int argc, char **argv)
{
    using namespace bodkin;
    (void)std::signal(SIGXFSZ, SIG_IGN); // A file size limit is then an error like a full disk.
    int programOnly = 1;                 // Qt would take some arguments for its own.
    const QCoreApplication application(programOnly, argv);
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
