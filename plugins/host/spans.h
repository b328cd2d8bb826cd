// What the conformance checks share.
#pragma once

#include "host/compiledpattern.h"

namespace bodkin::conformance {

using Spans = std::vector<std::pair<std::size_t, std::size_t>>;

/// What a matcher that asks is told of the suite's texts.
inline constexpr const char *suiteLanguage = "c";

Result<Spans> scanAll(const CompiledPattern &pattern, ScanRequest request);

QString quote(std::string_view bytes);
QString describe(const Spans &spans);

} // namespace bodkin::conformance
