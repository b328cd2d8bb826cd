#include "files/filefacts.h"

#include "base/numbers.h"

namespace bodkin {
namespace {

struct Text {
    Q_DECLARE_TR_FUNCTIONS(FileFacts)
};

} // namespace

QString FileFacts::describeCompression() const
{
    return (hasPrefix ? Text::tr("The file starts with a script or other data, and the rest is "
                                 "compressed with %1.")
                      : Text::tr("The file is compressed with %1."))
        .arg(nameOf(compression));
}

QString FileFacts::announcement() const
{
    if (isPacked())
        return describeCompression();
    QStringList sentences;
    if (isGuess)
        sentences << Text::tr("The encoding is a guess: %1.").arg(format.encoding.name());
    if (invalidBytes > 0) {
        sentences << (invalidBytes == 1
                          ? Text::tr("%1 byte is invalid in %2; it is kept as it is.")
                          : Text::tr("%1 bytes are invalid in %2; they are kept as they are."))
                         .arg(grouped(invalidBytes), format.encoding.name());
    }
    return sentences.join(u' ');
}

Status FileFacts::checkSavable(const Encoding &encoding) const
{
    if (isCompressed())
        return Error::failed(
            Text::tr("%1 Such a file is never rewritten.").arg(describeCompression()));
    if (encodesBack || encoding != format.origin)
        return {};
    return Error{
        Error::Kind::Unencodable,
        Text::tr("%1 has several ways to write one text, and this file’s is not the one that "
                 "Bodkin writes. Saving it so would change bytes that were not edited.")
            .arg(encoding.name())};
}

} // namespace bodkin
