# Parses the commonest headers once, which is most of the work in a file that uses Qt. clang-tidy
# cannot read GCC's precompiled headers, so scripts/lint takes these flags out again.

set(core_headers
    <QCoreApplication> <QDebug> <QFile> <QJsonObject> <QLocale> <QPointer> <QRect> <QTimer> <QVariant>
    <algorithm> <atomic> <chrono> <condition_variable> <deque> <filesystem> <functional> <map> <memory>
    <mutex> <optional> <random> <ranges> <set> <span> <string> <thread> <variant> <vector>)
set(widget_headers ${core_headers}
    <QAbstractItemView> <QAction> <QApplication> <QBoxLayout> <QKeyEvent> <QLabel> <QMainWindow> <QMenu>
    <QPainter> <QPlainTextEdit> <QPushButton> <QScrollBar> <QTextLayout> <QToolButton>)

# No loop over a text is in widgets or tests, and optimising them fully doubles their time. GCC
# refuses a header that was compiled at another level, so each level has its own.
set(lightly_optimised $<$<CONFIG:Release>:-O1>)
set(test_headers ${core_headers})

file(CONFIGURE OUTPUT precompiled.cpp CONTENT "")
foreach(kind core test widget)
    add_library(bodkin_${kind}_headers OBJECT EXCLUDE_FROM_ALL ${PROJECT_BINARY_DIR}/precompiled.cpp)
    target_link_libraries(bodkin_${kind}_headers PRIVATE Qt6::Core)
    target_compile_definitions(bodkin_${kind}_headers PRIVATE QT_NO_CAST_FROM_BYTEARRAY)
    target_precompile_headers(bodkin_${kind}_headers PRIVATE ${${kind}_headers})
endforeach()
target_link_libraries(bodkin_widget_headers PRIVATE Qt6::Widgets)
target_compile_options(bodkin_test_headers PRIVATE ${lightly_optimised})
target_compile_options(bodkin_widget_headers PRIVATE ${lightly_optimised})

# Sets `result` to whether a target links Qt Widgets, itself or through others.
function(bodkin_uses_widgets target result)
    set(found FALSE)
    get_target_property(libraries ${target} LINK_LIBRARIES)
    foreach(library ${libraries})
        if(library STREQUAL Qt6::Widgets)
            set(found TRUE)
        elseif(NOT found AND library MATCHES "^bodkin_")
            bodkin_uses_widgets(${library} found)
        endif()
    endforeach()
    set(${result} ${found} PARENT_SCOPE)
endfunction()

function(bodkin_share_headers folder)
    get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
    foreach(target ${targets})
        get_target_property(type ${target} TYPE)
        if(NOT type MATCHES "^(STATIC_LIBRARY|SHARED_LIBRARY|EXECUTABLE)$" OR target STREQUAL bodkin_syntax)
            continue()
        endif()
        bodkin_uses_widgets(${target} has_widgets)
        if(has_widgets AND NOT target MATCHES "^bench_")
            set(kind widget)
        elseif(target MATCHES "^tst_")
            set(kind test)
        else()
            set(kind core)
        endif()
        target_precompile_headers(${target} REUSE_FROM bodkin_${kind}_headers)
        if(NOT kind STREQUAL core)
            target_compile_options(${target} PRIVATE ${lightly_optimised})
        endif()
    endforeach()
    get_directory_property(children DIRECTORY ${folder} SUBDIRECTORIES)
    foreach(child ${children})
        bodkin_share_headers(${child})
    endforeach()
endfunction()

foreach(folder base plugins/host editor)
    bodkin_share_headers(${folder})
endforeach()
if(BODKIN_BUILD_TESTS)
    bodkin_share_headers(tests)
endif()
