#pragma once

#include "cli/output.h"
#include "rewrite/byteedits.h"

#include <deque>

namespace bodkin::cli {

/// How a diff names a file, so that `git apply` and `patch -p1` find it from the working directory.
struct PatchName {
    std::string before;
    std::string after;
    /// Why neither program would take it, if so.
    std::optional<Error> refusal;

    static PatchName of(const std::string &path);
};

/// Prints one file's edits as a unified diff of its stored bytes, in which only LF ends a line.
class DiffPrinter final : public ByteEdits {
public:
    DiffPrinter(Output &output, PatchName name) : m_output(output), m_name(std::move(name)) {}

    void keep(std::string_view bytes) override;
    void change(std::string_view old, std::string_view fresh) override;
    Status status() const override { return m_output.status(); }
    void finish();

private:
    void endLines();
    void addUnchanged(std::string_view line);
    void addChanged(std::span<const std::string_view> old, std::span<const std::string_view> fresh);
    void addToHunk(char sign, std::string_view line);
    void endHunk();
    void printName(std::string_view label, std::string_view path);

    Output &m_output;
    PatchName m_name;
    bool m_hasHeader = false;
    /// From the start of a line up to here.
    std::string m_old;
    std::string m_new;
    std::deque<std::string> m_unchanged; ///< The last lines that are in no hunk yet.
    std::string m_hunk;
    std::string m_added; ///< Lines that come after the removed ones next to them.
    Range m_oldLines;    ///< Those of the hunk, from 0; without one, of none after the last.
    Range m_newLines;
};

} // namespace bodkin::cli
