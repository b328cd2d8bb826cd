#pragma once

#include <QString>

namespace bodkin::bench {

void runEmbedded(const QString &texts);

} // namespace bodkin::bench
