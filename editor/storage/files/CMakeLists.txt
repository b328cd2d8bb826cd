pkg_check_modules(Unpackers REQUIRED IMPORTED_TARGET zlib liblzma libzstd)
find_package(BZip2 REQUIRED)

bodkin_add_library(bodkin_files
    SOURCES bytestream.cpp compression.cpp embeddedarchive.cpp file.cpp filefacts.cpp filesaver.cpp
        memorylimit.cpp partreader.cpp safecopy.cpp signalshield.cpp textreader.cpp
        textreaderguess.cpp textwriter.cpp unpacker.cpp
    PUBLIC bodkin_encodings
    PRIVATE PkgConfig::Unpackers BZip2::BZip2)
