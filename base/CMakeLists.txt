bodkin_add_library(bodkin_base
    SOURCES job.cpp parallel.cpp result.cpp
    PUBLIC Qt6::Core)
target_compile_definitions(bodkin_base PUBLIC
    QT_NO_CAST_FROM_BYTEARRAY BODKIN_VERSION="${PROJECT_VERSION}")

# For vectors.h, which needs no Qt. Only a debug build refers to Highway's library.
add_library(bodkin_vectors INTERFACE)
target_include_directories(bodkin_vectors INTERFACE ..)
target_link_libraries(bodkin_vectors INTERFACE PkgConfig::Highway)
