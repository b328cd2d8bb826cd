// Judging which legacy encoding makes a short text look most like a language.
#pragma once

#include "encodings/encoding.h"

#include <optional>

namespace bodkin {

struct Reading {
    Encoding encoding;
    double cost = 0;    ///< About how many bits of surprise the text holds when read so.
    int impossible = 0; ///< Invalid bytes, control codes and private characters.
};

/// How `sample` reads in each common encoding and in `suggested`, the likeliest first. Common
/// encodings, those of the user's language and the suggested one start with a lead.
std::vector<Reading> rankReadings(std::string_view sample,
                                  const std::optional<Encoding> &suggested);

} // namespace bodkin
