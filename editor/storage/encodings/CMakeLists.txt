bodkin_add_library(bodkin_encodings
    SOURCES codec.cpp declaration.cpp detection.cpp encoding.cpp legacycodec.cpp plausibility.cpp statefulcodec.cpp
    PUBLIC bodkin_text
    PRIVATE ICU::uc PkgConfig::Uchardet)
