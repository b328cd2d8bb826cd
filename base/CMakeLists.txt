bodkin_add_library(bodkin_base
    SOURCES job.cpp parallel.cpp result.cpp translations.cpp
    PUBLIC Qt6::Core)
target_compile_definitions(bodkin_base PUBLIC
    QT_NO_CAST_FROM_BYTEARRAY BODKIN_VERSION="${PROJECT_VERSION}")
file(RELATIVE_PATH data_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
file(RELATIVE_PATH data_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_DATADIR})
set_property(SOURCE translations.cpp PROPERTY COMPILE_DEFINITIONS
    BODKIN_DATA_FROM_BIN="${data_from_bin}" BODKIN_DATA_FROM_LIB="${data_from_lib}")

# For vectors.h, which needs no Qt. Only a debug build refers to Highway's library.
add_library(bodkin_vectors INTERFACE)
target_include_directories(bodkin_vectors INTERFACE ..)
target_link_libraries(bodkin_vectors INTERFACE PkgConfig::Highway)

# These need no Qt, so that the matchers can share them with the host.
bodkin_add_library(bodkin_syntax SOURCES codepattern.cpp regexsyntax.cpp)
