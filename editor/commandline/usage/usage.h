// What the programs accept. Parsing, --help, the man pages and the completions all follow from it.
#pragma once

#include "base/result.h"

#include <QStringList>

#include <span>
#include <vector>

class QCommandLineParser;

namespace bodkin::usage {

struct Option {
    /// What a shell should offer for the value.
    enum class Offer : std::uint8_t { Nothing, Files, Folders, Matchers };

    char letter = 0;
    const char *name = "";
    const char *value = ""; ///< Its name in the help; empty for a flag.
    const char *help = "";
    Offer offer = Offer::Nothing;
    const char *implied = nullptr; ///< If set, its value may be left out, and must follow a "=".

    bool takesValue() const { return *value != 0 && implied == nullptr; }
    /// "-m" and "--matcher"
    QStringList spellings() const;
    /// "-m, --matcher ID"
    QString synopsis() const;
};

struct Group {
    std::vector<std::string_view> commands; ///< Empty for all.
    std::vector<Option> options;

    /// "Options for find and replace"
    QString title() const;
};

struct Command {
    const char *name = "";
    const char *operands = "";
    std::size_t fewest = 0;
    std::size_t most = 0;
    const char *help = "";
};

/// A part that only the man page has: terms with their meanings, or plain paragraphs.
struct Section {
    const char *title = "";
    std::vector<std::pair<const char *, const char *>> entries;
};

struct Program {
    const char *name = "";
    const char *summary = "";
    std::vector<Command> commands; ///< One without a name, if it has none.
    std::vector<Group> groups;
    const char *notes = "";
    std::vector<Section> sections;

    bool hasCommands() const { return *commands.front().name != 0; }
    std::vector<Option> optionsOf(const Command &command) const;
    QString synopsis(const Command &command) const;
    QString help() const;

    /// The parser sees each byte as a character, so that neither the locale nor a file name that
    /// is not UTF-8 can change it. The first word is skipped.
    Status parse(QCommandLineParser &parser, const Command &command,
                 std::span<char *const> words) const;
};

const Program &editor();
const Program &commandLine();

} // namespace bodkin::usage
