#pragma once

#include "base/progress.h"
#include "files/codec.h"
#include "files/file.h"
#include "text/rope.h"

namespace bodkin {

/// What reading a file found out about it.
struct FileFacts {
    Format format;
    FileStamp stamp;
    bool isGuess = false;
    Offset invalidBytes = 0;

    /// What the user should be told; empty if nothing.
    QString announcement() const;
};

/// Reads and decodes a file piece by piece. The editor and the command line both read through it.
///
/// Text that is all ASCII means the same in every encoding that could be guessed, so the guess is
/// put off until the first other byte, and made from what follows it and from samples of the whole
/// file.
class TextReader {
    Q_DECLARE_TR_FUNCTIONS(TextReader)

public:
    /// A pipe can be read only once, and may block for ever.
    enum class Pipes : std::uint8_t { Refuse, Accept };

    /// Errors do not repeat the file's name.
    static Result<TextReader> open(const Path &path, std::optional<Encoding> chosen,
                                   Pipes pipes = Pipes::Refuse);
    static Result<TextReader> openStandardInput(std::optional<Encoding> chosen);

    /// The text of about the next `size` bytes. It may be empty before the end.
    Result<Rope> read(Offset size);
    /// All the rest, in one block of memory if possible. It tells `soFar` after each piece. A file
    /// that cannot fit in memory is refused before any of it is read.
    Result<Rope> readAll(Progress &progress, FunctionRef<void(const Rope &)> soFar);
    Result<Rope> readAll(Progress &progress)
    {
        return readAll(progress, [](const Rope &) {});
    }

    bool atEnd() const { return m_atEnd; }
    bool isRegularFile() const { return m_isRegular; }
    /// Final once atEnd(); until then an ASCII text passes for UTF-8.
    const FileFacts &facts() const { return m_facts; }
    /// Stops waiting for evidence: an encoding that is still open becomes UTF-8.
    void settleEncoding() { m_isSettled = true; }

private:
    /// Bytes in the arena's room, not yet committed.
    struct Chunk {
        std::string_view bytes;
        Rope text;          ///< The same bytes.
        Offset invalid = 0; ///< As UTF-8.
    };

    TextReader(File file, std::optional<Encoding> chosen);

    static Result<TextReader> adopt(File file, std::optional<Encoding> chosen, Pipes pipes);

    Result<Chunk> readChunk(std::size_t size);
    std::size_t examineHead(std::string_view head);
    void settleBy(std::string_view sample);
    std::size_t sampleSize() const;
    std::string sampleOfAll() const;
    void adoptEncoding(const Encoding &encoding);
    Rope takeAsItIs(const Chunk &chunk, std::size_t length);
    Rope takeDecoded(const Chunk &chunk);

    File m_file;
    std::optional<Encoding> m_chosen;
    FileFacts m_facts;
    bool m_isRegular = false;
    Offset m_position = 0;
    bool m_hasStarted = false;
    bool m_isSettled = false;
    bool m_wantsSample = false;
    bool m_atEnd = false;
    std::unique_ptr<Codec> m_codec; ///< Null for UTF-8, which is kept as it is.
    Arena m_arena;
    std::string m_carry; ///< Bytes that were read but not yet used.
    std::string m_decoded;
};

} // namespace bodkin
