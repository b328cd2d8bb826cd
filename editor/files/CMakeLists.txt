bodkin_add_library(bodkin_files MOC
    SOURCES codec.cpp detection.cpp encoding.cpp file.cpp filesaver.cpp journal.cpp
        journalformat.cpp legacycodec.cpp memorylimit.cpp openfile.cpp recovery.cpp safecopy.cpp
        signalshield.cpp textreader.cpp textwriter.cpp
    PUBLIC bodkin_text
    PRIVATE ICU::uc PkgConfig::Uchardet PkgConfig::XxHash)
