#pragma once

#include "rewrite/byteedits.h"
#include "transaction/undoformat.h"

namespace bodkin {

/// Finds out whether edits leave a file other than it was. One may take back another, so it
/// compares all that follows the first.
class ChangeDetector final : public ByteEdits {
public:
    void keep(std::string_view bytes) override
    {
        if (m_hasChange)
            change(bytes, bytes);
    }
    void change(std::string_view old, std::string_view fresh) override
    {
        m_hasChange = true;
        m_before.add(old);
        m_after.add(fresh);
    }
    Status status() const override { return {}; }

    bool differs() const { return m_before.digest() != m_after.digest(); }

private:
    bool m_hasChange = false;
    undo::Digester m_before;
    undo::Digester m_after;
};

} // namespace bodkin
