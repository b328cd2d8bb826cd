#pragma once

#include "app/viewsurface.h"
#include "openfile/openfile.h"

namespace bodkin {

/// The surface of a text that has a file, which may have been read in the wrong encoding.
class FileSurface : public ViewSurface {
public:
    FileSurface(TextView &view, OpenFile &file) : ViewSurface(view), m_file(file) {}

    Rereader rereader() const override;
    void reopenIn(const QString &encoding) override;

private:
    OpenFile &m_file;
};

} // namespace bodkin
