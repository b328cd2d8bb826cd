#include "usage/usage.h"

#include "scan/options.h"

namespace bodkin::usage {
namespace {

using Offer = Option::Offer;

constexpr Option matcher{'m', "matcher", "ID",
                         "Search with this matcher. bodkin-cli matchers lists them.",
                         Offer::Matchers};
constexpr Option pluginDir{0, "plugin-dir", "DIR", "Load plugins from this folder too.",
                           Offer::Folders};
constexpr Option help{'h', "help", "", "Show how to use the program."};
constexpr Option version{0, "version", "", "Show the version."};

Section environment()
{
    return {"ENVIRONMENT",
            {{"BODKIN_PLUGIN_PATH", "More folders with plugins, separated by colons."}}};
}

std::vector<Command> commands()
{
    return {
        {"matchers", "", 0, 0, "List the installed matchers and their parameters."},
        {"languages", "", 0, 0, "List the languages, and tell of any whose definition is broken."},
        {"find", "PATTERN [PATH...]", 1, SIZE_MAX,
         "Print LINE:COLUMN:TEXT for each match. With several files, PATH: comes first."},
        {"replace", "PATTERN REPLACEMENT [PATH...]", 2, SIZE_MAX,
         "Write the text with every match replaced, in its own encoding. A folder needs "
         "--in-place, --diff or --check."},
        {"undo", "", 0, 0,
         "Restore the files of the last replace in place. Those that have changed since are left "
         "alone."},
        {"redo", "", 0, 0, "Make the replace that was last undone again, with the same care."},
        {"explain", "PATTERN [FILE]", 1, 2,
         "Show a matcher's tables and steps. Try -m kmp or -m regex."},
        {"check-plugin", "LIBRARY", 1, 1, "Run the conformance suite on a matcher plugin."},
    };
}

std::vector<Group> groups()
{
    return {
        {{"find", "replace", "explain"},
         {
             matcher,
             {'f', "file", "FILE", "Read the pattern from a file. Give no PATTERN then.",
              Offer::Files},
             {0, "set", "NAME=VALUE", "Set one of the matcher's parameters."},
             {0, "in", "KINDS", "Match only in code, comments or strings. A comma joins kinds."},
             {0, "language", "ID",
              "Take the files to be in this language rather than detect it. bodkin-cli languages "
              "lists them."},
             {0, "encoding", "NAME",
              "Read the files in this encoding rather than detect it. In a folder, not those with "
              "a byte-order mark or in UTF-8."},
         }},
        {{"find"},
         {
             {0, "count", "", "Print the number of matches."},
             {0, "offsets", "", "Print the start and end of each, in bytes of UTF-8."},
             {0, "json", "", "Print a JSON object for each, one a line."},
             {0, "tally", "", "Print each different match with its count, commonest first."},
             {'l', "files-with-matches", "", "Print only the paths of the files that have any."},
             {0, "files-without-match", "", "Print only the paths of those that have none."},
             {0, "format", "TEMPLATE",
              "Print this for each match, a line each. It is written as the replacement for a "
              "regex is."},
             {'A', "after-context", "N", "Add N lines after each match."},
             {'B', "before-context", "N", "Add N lines before each match."},
             {'C', "context", "N", "Add N lines around each match."},

             {'z', "search-zip", "", "Search what gzip, bzip2, xz, lzma and zstd files hold."},
         }},
        {{"replace"},
         {

             {0, "pairs", "FILE",
              "Replace by two columns, as a spreadsheet saves them. Give no PATTERN or REPLACEMENT "
              "then.",
              Offer::Files},
             {0, "recipe", "FILE", "Run the steps of a recipe, likewise.", Offer::Files},
             {0, "in-place", "", "Save the result. In a folder, all files are changed or none."},
             {0, "no-undo", "",
              "With --in-place: keep no undo record, and so none of the old text."},
             {0, "diff", "", "Change nothing, and print a diff for git apply."},
             {0, "check", "",
              "Change nothing, and list the files that would change. The status is 1 if there are "
              "any."},
         }},
        {{"find", "replace"},
         {
             {'g', "glob", "GLOB",
              "In a folder, take only the files that match. !GLOB leaves them out. It can be "
              "repeated."},
             {0, "hidden", "", "Also take hidden files and folders."},
             {0, "no-ignore", "",
              "Also take what .gitignore, git's excludes and .ignore leave out."},
             {0, "binary", "", "Also take binary files."},
             {0, "changed", "REF",
              "Take only the files that git reports as new, or as changed since REF or the last "
              "commit. REF... means since the merge base with REF; A..B and A...B are as for git "
              "diff.",
              Offer::Nothing, "HEAD"},
             {0, "files-from", "FILE",
              "Take the paths in this file, or - for standard input: one a line, or each ended by "
              "NUL.",
              Offer::Files},
             {'0', "null", "", "End each path of a list, or each --format, with NUL."},
             {0, "on-lines", "REGEX", "Take only the matches on lines that match this."},
             {0, "not-on-lines", "REGEX", "Leave out the matches on lines that match this."},
             {0, "max-count", "N", "Take only the first N matches in each file."},
         }},
        {{"undo"},
         {
             {0, "list", "", "List the replaces that can be undone."},
             {0, "keep", "", "Accept an interrupted replace as it is."},
         }},
        {{"matchers", "explain"}, {{0, "json", "", "Print JSON."}}},
        {{}, {pluginDir, help, version}},
    };
}

/// Each goes to the group of its one command, or else to the first.
std::vector<Group> withSearchOptions(std::vector<Group> all)
{
    for (const OptionInfo &info : searchOptions()) {
        const auto group = std::ranges::find_if(all, [&](const Group &one) {
            return info.command == nullptr ||
                   one.commands == std::vector<std::string_view>{info.command};
        });
        group->options.push_back({info.letter, info.flag, "", info.help});
    }
    return all;
}

} // namespace

const Program &editor()
{
    static const Program program{
        "bodkin",
        "a text editor built around find and replace",
        {{"", "[FILE[:LINE[:COLUMN]]...]", 0, SIZE_MAX,
          "Open each FILE in a tab, and wait until the window is closed. Without one, the last "
          "tabs come back. A folder in place of a FILE opens Find in Files."}},
        {{{},
          {matcher,
           pluginDir,
           {0, "reuse-window", "", "Open the files in a running window, if there is one."},
           help,
           version}}},
        "Ctrl+F finds, Ctrl+H replaces, and F1 shows the guide.",
        {environment(),
         {"FILES",
          {{"~/.config/bodkin/bodkin.ini", "Settings and search history."},
           {"~/.local/share/bodkin/matchers/", "Your own plugins."},
           {"~/.local/state/bodkin/",
            "Unsaved work kept for recovery, and safe copies made while saving."}}},
         {"SEE ALSO", {{"", "bodkin-cli(1), and the guide in share/doc/bodkin/docs."}}}}};
    return program;
}

const Program &commandLine()
{
    static const Program program{
        "bodkin-cli",
        "find and replace with Bodkin's matchers",
        commands(),
        withSearchOptions(groups()),
        "A PATH is a file or a folder; none, or -, is standard input. -- ends the options. The "
        "exit status is 0 for success, 1 if there was nothing to find, undo or redo or if --check "
        "lists a file, and 2 for an error.",
        {{"FOLDERS",
          {{"", "Files come in sorted order. Symbolic links, pipes, devices and repositories "
                "(.git, .hg, .svn, .jj, .bzr, bare ones) are always "
                "skipped, and no glob brings back a file that is skipped. A file that is named is "
                "always searched."}}},
         environment(),
         {"FILES",
          {{"~/.local/state/bodkin/undo/",
            "The undo records of the last 50 replaces, up to 256 MiB. They hold the text that was "
            "replaced; remove the folder to clear them."}}},
         {"SEE ALSO", {{"", "bodkin(1), and share/doc/bodkin/docs/command-line.md."}}}}};
    return program;
}

} // namespace bodkin::usage
