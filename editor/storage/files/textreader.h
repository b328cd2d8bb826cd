#pragma once

#include "base/parallel.h"
#include "base/progress.h"
#include "encodings/codec.h"
#include "files/bytestream.h"
#include "files/filefacts.h"
#include "text/rope.h"

namespace bodkin {

/// Reads and decodes a file piece by piece. The editor and the command line both read through it.
///
/// Plain ASCII means the same in every encoding that could be guessed, so the guess is put off
/// until the first other byte, and made from what follows it and from samples of the whole file.
class TextReader {
    Q_DECLARE_TR_FUNCTIONS(TextReader)

public:
    /// A pipe can be read only once, and may block for ever.
    enum class Pipes : std::uint8_t { Refuse, Accept };

    /// Errors do not repeat the file's name.
    static Result<TextReader> open(const std::string &path, std::optional<Encoding> chosen,
                                   Pipes pipes = Pipes::Refuse);
    static Result<TextReader> openStandardInput(std::optional<Encoding> chosen);
    /// Another reader of the same text from its start. Only if isSeekable().
    Result<TextReader> again() const;

    /// These come before the first read.
    void setThreads(int threads) { m_threads = threads; }
    /// A binary or compressed file then reads as empty, and costs no guess.
    void skipIfBinary() { m_skipsBinary = m_skipsPacked = true; }
    /// The same for only a compressed file that is not being unpacked.
    void skipIfPacked() { m_skipsPacked = true; }
    /// A compressed file then gives what it holds, if canUnpack() says so.
    Status unpack();
    /// A read from a pipe then returns what has come within that time.
    void setPatience(ByteStream::Patience patience) { m_patience = patience; }

    /// The text of about the next `size` bytes. It may be empty before the end.
    Result<Rope> read(Offset size);
    /// All the rest, in one block of memory if possible. It tells `soFar` after each piece. A file
    /// that cannot fit in memory is refused before any of it is read.
    Result<Rope> readAll(Progress &progress, FunctionRef<void(const Rope &)> soFar);
    Result<Rope> readAll(Progress &progress)
    {
        return readAll(progress, [](const Rope &) {});
    }

    bool isSkipped() const
    {
        return (m_skipsBinary && m_facts.isBinary) || (m_skipsPacked && m_facts.isPacked());
    }
    bool atEnd() const { return m_atEnd; }
    /// Whether the last read returned early, as the pipe had no more for now.
    bool isQuiet() const { return m_isQuiet; }
    /// Whether it is a regular file that is read as it is stored.
    bool isSeekable() const { return !m_stream; }
    /// Final once atEnd(); until then an ASCII text passes for UTF-8, whatever it declares.
    const FileFacts &facts() const { return m_facts; }
    bool isSettled() const { return m_isSettled; }
    /// Stops waiting for evidence: an encoding that is still open becomes the declared one, or
    /// UTF-8.
    void settleEncoding();

    /// The rest is for those who read a seekable file by other means. Offsets are in the file.
    const File &file() const { return m_file; }
    /// Looks at the start of the file, as the first read would, and passes the byte-order mark.
    Status examine();
    Offset textStart() const { return m_textStart; }
    Offset position() const { return m_position; }
    /// Decides the encoding, given the first byte that bears on it.
    Status settleAt(Offset evidence);
    /// Passes the text up to a place between two characters, which had so many invalid bytes.
    void skipTo(Offset position, Offset invalidBytes);

private:
    /// How much of a file's start tells whether it is binary.
    static constexpr std::size_t binaryHeadSize = 64 * KiB;

    /// Bytes in the arena's room, not yet committed.
    struct Chunk {
        std::string_view bytes;
        Rope text;          ///< The same bytes.
        Offset invalid = 0; ///< As UTF-8.
    };

    TextReader(File file, const struct stat &status, std::optional<Encoding> chosen);

    static Result<TextReader> adopt(File file, std::optional<Encoding> chosen, Pipes pipes);

    Result<Chunk> readChunk(std::size_t size);
    Result<Chunk> readShares(char *buffer, std::size_t carried, std::size_t size);
    Chunk chunkOf(const Slice &bytes) const;
    std::size_t examineHead(std::string_view bytes);
    std::optional<std::size_t> weighEvidence(const Chunk &chunk);
    void keepLastPlain(std::string_view plain);
    void settleBy(std::string_view sample);
    bool settleByDeclaration(std::string_view sample);
    std::size_t sampleSize() const;
    void sampleAll(FunctionRef<void(std::string_view)> take) const;
    bool hasOnlyUtf8Samples(Offset evidence);
    void adoptEncoding(const Encoding &encoding);
    void reachEnd();
    Rope takeAsItIs(const Chunk &chunk, std::size_t length);
    Rope takeDecoded(const Chunk &chunk);

    File m_file;
    std::unique_ptr<ByteStream> m_stream; ///< Null for a file that is read at offsets.
    std::optional<Encoding> m_chosen;
    std::optional<Encoding> m_declared;
    FileFacts m_facts;
    int m_threads = coreCount();
    ByteStream::Patience m_patience;
    bool m_skipsBinary = false;
    bool m_skipsPacked = false;
    bool m_sharesPosition = false; ///< With whoever reads standard input next.
    Offset m_start = 0;
    Offset m_textStart = 0;
    Offset m_position = 0;
    bool m_hasStarted = false;
    bool m_isSettled = false;
    bool m_wantsSample = false;
    bool m_isQuiet = false;
    bool m_atEnd = false;
    std::unique_ptr<Codec> m_codec; ///< Null for UTF-8, which is kept as it is.
    Arena m_arena;
    Arena m_scratch;
    std::string m_lastPlain;
    std::string m_carry; ///< Bytes that were read but not yet used.
};

} // namespace bodkin
