pkg_check_modules(Unpackers REQUIRED IMPORTED_TARGET zlib liblzma libzstd)

bodkin_add_library(bodkin_files MOC
    SOURCES bytestream.cpp codec.cpp detection.cpp encoding.cpp file.cpp filefacts.cpp filesaver.cpp
        filewatch.cpp journal.cpp journalformat.cpp legacycodec.cpp memorylimit.cpp openfile.cpp
        partreader.cpp plausibility.cpp recovery.cpp reread.cpp safecopy.cpp signalshield.cpp
        statefulcodec.cpp textreader.cpp textreaderguess.cpp textwriter.cpp unpacker.cpp
    PUBLIC bodkin_text
    PRIVATE ICU::uc PkgConfig::Uchardet PkgConfig::Unpackers PkgConfig::XxHash)
