// Working out a file's encoding from its bytes.
#pragma once

#include "encodings/encoding.h"
#include "text/summary.h"

#include <optional>

namespace bodkin {

std::optional<Encoding> encodingOfMark(std::string_view head);

/// UTF-16 without a mark, if the start of a file can hardly be anything else.
std::optional<Encoding> evidentUtf16(std::string_view head);
/// The same for UTF-32, and for HZ and UTF-7, which have no byte that ASCII lacks.
std::optional<Encoding> otherEvidentEncoding(std::string_view head);

/// How many bytes at the start mean the same in every encoding that could be guessed: those before
/// the first that is not ASCII, or starts an escape sequence of ISO-2022. `summary` is theirs.
std::size_t plainLength(std::string_view bytes, const Summary &summary);
/// The kind of ISO-2022 that a sample is in, if it starts with such a sequence and has only 7 bits.
std::optional<Encoding> evidentIso2022(std::string_view sample);

/// Whether the sample has at least as many valid characters beyond ASCII as invalid bytes.
bool isMostlyUtf8(std::string_view sample);
/// Whether it has characters beyond ASCII, and so few invalid bytes that this outweighs what the
/// file or the user says.
bool isEvidentlyUtf8(std::string_view sample);

/// Whether it has any of the bytes 80 to 9F, which in ISO-8859 are codes that no file means.
bool hasControlsBeyondAscii(std::string_view sample);

/// The legacy encodings that a sample could be in, the likeliest first. All store ASCII as it is.
/// There are none if it does not look like text in any.
std::vector<Encoding> guessLegacyEncodings(std::string_view sample);
/// What one of uchardet's names means, if that is a legacy encoding.
std::optional<Encoding> encodingOfUchardet(const QString &name);

} // namespace bodkin
