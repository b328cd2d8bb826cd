#pragma once

#include "findcontrol/searchsurface.h"

#include <QPointer>

namespace bodkin {

/// The documents of a window, as those who work on the matches in all of them see it.
class OpenDocuments : public QObject {
    Q_OBJECT

public:
    struct Entry {
        QString name;
        QPointer<SearchSurface> surface;

        bool operator==(const Entry &) const = default;
    };

    using QObject::QObject;

    virtual std::vector<Entry> all() const = 0;
    virtual Entry current() const = 0;
    virtual void makeCurrent(const SearchSurface &surface) = 0;

signals:
    /// What all() or current() return may be different.
    void changed();
};

} // namespace bodkin
