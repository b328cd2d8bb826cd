#pragma once

#include <bodkin/searchtarget.h>

class QPlainTextEdit;
class QTextEdit;

namespace bodkin {

/// The adapters for Qt's own editors. The editor owns the result.
SearchTarget *targetFor(QPlainTextEdit *editor);
SearchTarget *targetFor(QTextEdit *editor);

} // namespace bodkin
