#pragma once

#include "transaction/recordfile.h"
#include "transaction/undoformat.h"

#include <mutex>

namespace bodkin {

/// Writes an undo record from any thread. After a failure it takes nothing more.
class Recorder {
    Q_DECLARE_TR_FUNCTIONS(Recorder)

public:
    /// How many bytes are gathered for one write.
    static constexpr std::size_t bufferSize = 128 * KiB;

    explicit Recorder(const UndoOptions &options) : m_options(options) {}
    Recorder(const Recorder &) = delete;
    Recorder &operator=(const Recorder &) = delete;
    /// Removes the record unless it was sealed.
    ~Recorder();

    void open(const undo::Head &head, std::span<const Path> paths);
    void append(std::string_view frame);
    /// From here on, a kill leaves a record that can be undone.
    void seal(undo::Totals totals);
    void finish();

    std::optional<Error> error() const;
    RecordFile &record() { return m_record; }

private:
    void attempt(RecordStep step, FunctionRef<int()> action);
    void flush();

    const UndoOptions &m_options;
    RecordFile m_record;
    std::mutex m_mutex;
    std::string m_pending;
    std::atomic<int> m_error = 0;
};

} // namespace bodkin
