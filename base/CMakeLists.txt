bodkin_add_library(bodkin_base
    SOURCES job.cpp parallel.cpp result.cpp
    PUBLIC Qt6::Core)
target_compile_definitions(bodkin_base PUBLIC
    QT_NO_CAST_FROM_BYTEARRAY BODKIN_VERSION="${PROJECT_VERSION}")
