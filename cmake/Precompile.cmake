# Parses the commonest headers once, for the editor and the tests. Only the sanitized build does so:
# the ordinary one must show a missing #include, and clang-tidy cannot read GCC's precompiled headers.

file(CONFIGURE OUTPUT precompiled.cpp CONTENT "")
add_library(bodkin_precompiled OBJECT ${PROJECT_BINARY_DIR}/precompiled.cpp)
target_link_libraries(bodkin_precompiled PRIVATE bodkin_base)
target_precompile_headers(bodkin_precompiled PRIVATE
    <QCoreApplication> <QDebug> <QFile> <QJsonObject> <QLocale> <QPointer> <QRect> <QTimer> <QVariant>
    <algorithm> <atomic> <chrono> <condition_variable> <deque> <filesystem> <functional> <map> <memory>
    <mutex> <optional> <random> <ranges> <set> <span> <string> <thread> <variant> <vector>)

function(bodkin_share_headers folder)
    get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
    foreach(target ${targets})
        get_target_property(type ${target} TYPE)
        if(type STREQUAL STATIC_LIBRARY OR target MATCHES "^(tst_.*|bodkin-cli|bodkin_findbar)$")
            target_precompile_headers(${target} REUSE_FROM bodkin_precompiled)
        endif()
    endforeach()
    get_directory_property(children DIRECTORY ${folder} SUBDIRECTORIES)
    foreach(child ${children})
        bodkin_share_headers(${child})
    endforeach()
endfunction()

bodkin_share_headers(editor)
if(BODKIN_BUILD_TESTS)
    bodkin_share_headers(tests)
endif()
