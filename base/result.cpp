#include "base/result.h"

#include <QCoreApplication>

#include <system_error>

namespace bodkin {

Error Error::cancelled()
{
    return {Kind::Cancelled, QCoreApplication::translate("Error", "Cancelled.")};
}

Error Error::outOfMemory()
{
    return {Kind::OutOfMemory, QCoreApplication::translate("Error", "There is not enough memory.")};
}

Error Error::fromSystem(const QString &action, int errorNumber)
{
    const auto cause = QString::fromStdString(std::generic_category().message(errorNumber));
    return failed(QStringLiteral("%1: %2.").arg(action, cause));
}

} // namespace bodkin
