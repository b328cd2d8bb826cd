#include "app/tablanguage.h"

#include "language/catalogue.h"

namespace bodkin {

TabLanguage::TabLanguage(OpenFile &file, TextView &view) : m_file(file), m_view(view)
{
    connect(&file, &OpenFile::loaded, this, &TabLanguage::look);
    connect(&file, &OpenFile::saved, this, &TabLanguage::look);
}

void TabLanguage::choose(const Language *language)
{
    m_isChosen = true;
    m_view.setLanguage(language != nullptr ? Result(language) : LexedText::unknownLanguage());
}

void TabLanguage::detect()
{
    m_isChosen = false;
    look();
}

/// The first file does not wait for the definitions to be read, so that it opens no later for it.
void TabLanguage::look()
{
    if (m_isChosen)
        return;
    if (!Catalogue::isInstalledRead()) {
        m_reading.start([](Progress &) { return Result(&Catalogue::installed()); },
                        [this](const Result<const Catalogue *> &read) {
                            if (read)
                                look();
                        });
        return;
    }
    const Catalogue &catalogue = Catalogue::installed();
    if (const Language *detected =
            catalogue.detect(m_file.path().native(), m_file.document().text()))
        m_view.setLanguage(detected);
    else
        m_view.setLanguage(catalogue.isEmpty() ? catalogue.whyUndetected()
                                               : LexedText::unknownLanguage());
}

} // namespace bodkin
