#include "recipe/smallfile.h"

#include "files/textreader.h"

namespace bodkin {
namespace {

struct Text {
    Q_DECLARE_TR_FUNCTIONS(SmallFile)
};

/// Room for the longest list of terms and as much again three times.
constexpr Offset largest = 64 * MiB;

} // namespace

Result<SmallFile> SmallFile::read(const std::string &path)
{
    auto reader = path == "-" ? TextReader::openStandardInput({})
                              : TextReader::open(path, {}, TextReader::Pipes::Accept);
    if (!reader)
        return reader.error();
    Rope text;
    while (!reader->atEnd()) {
        const auto more = reader->read(4 * MiB);
        if (!more)
            return more.error();
        text = text + *more;
        if (reader->facts().isBinary || reader->facts().isPacked())
            return Error::failed(
                Text::tr("It is not a text file. From a spreadsheet, save as CSV."));
        if (text.size() > largest)
            return Error::failed(
                Text::tr("It is larger than the limit of %1 MiB.").arg(largest / MiB));
    }
    const FileFacts &facts = reader->facts();
    return SmallFile{text.toString(), facts.isInDoubt() ? facts.announcement() : QString()};
}

} // namespace bodkin
