#pragma once

#include "base/regexsyntax.h"

#include <string>

namespace bodkin::plugin {

using syntax::Token;

/// The callouts that a rewritten pattern has. Those of the user's own become number 0.
enum Callout : std::uint8_t {
    AtStart = 1, ///< Fail unless a match may start here.
    AtEnd,       ///< Fail unless the match may have these edges.
    InsideCrLf,  ///< Fail if the match has taken nothing yet.
};

/// A letter, a mark, a digit, a letter number or '_', as for whole words. PCRE2's own \w has no
/// marks.
constexpr std::string_view wordMembers = R"(\p{L}\p{M}_\p{Nd}\p{Nl})";

/// A pattern as typed, and the texts that PCRE2 gets in its place. They differ where Bodkin's rules
/// are not PCRE2's: in \u, in what a word is, and in how line ends are read when CR is named.
class Source {
public:
    struct Form {
        bool isForAscii = false; ///< Words are then the same to PCRE2.
        bool checksEdges = false;
        /// If not 0, \w and its kin call groups from this number on, which is slower but takes far
        /// less of the 64 KiB that a compiled pattern may have.
        std::uint32_t firstSpareGroup = 0;
    };

    Source(std::string_view text, bool ignoreCase);

    std::string_view text() const { return m_text; }
    const std::vector<Token> &tokens() const { return m_tokens; }
    /// Whether CR is in the text and ends a line, by itself or with LF.
    bool crEndsLines() const { return m_crEndsLines; }
    /// Whether a `$` may then hold between CR and LF before the attempt has taken anything.
    bool mayStartInsideCrLf() const { return m_mayStartInsideCrLf; }
    /// Whether the pattern chooses what ends a line, as (*CRLF) does.
    bool setsNewline() const;

    /// Whether it has this verb or setting.
    bool has(std::string_view name) const;
    bool hasAnchor(char32_t code) const;
    /// Whether it has a verb that steers backtracking.
    bool hasVerbs() const;
    /// Whether PCRE2 without UTF and UCP finds the same in ASCII text.
    bool suitsAscii() const;

    /// With only \u respelt, so that PCRE2 judges what was typed.
    std::string plain() const;
    /// The place in text() of a place in plain().
    std::size_t positionOf(std::size_t inPlain) const;
    std::string rewritten(const Form &form) const;
    /// A set or a class, as rewritten() has it.
    std::string spell(const Token &token, const Form &form) const;

private:
    std::string plainSpelling(const Token &token) const;
    std::string spellMembers(const Token &token, const auto &spellMember) const;
    std::string spellAnchor(const Token &token, const Form &form) const;
    std::string endCheck() const;

    std::string m_text;
    std::vector<Token> m_tokens;
    bool m_crEndsLines = false;
    bool m_mayStartInsideCrLf = false;
};

/// `\x{…}`
std::string hexEscape(char32_t code);

} // namespace bodkin::plugin
