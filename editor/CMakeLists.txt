# Each folder of each part is a target, and names the others that it may use.
file(GLOB lists CONFIGURE_DEPENDS */*/CMakeLists.txt)
if(NOT BODKIN_BUILD_PROGRAMS)
    list(FILTER lists INCLUDE REGEX
        "/(text|folding|calculation|scan|replace|hints|matches|findcontrol|look|findbar|embed)/CMakeLists.txt$")
endif()
foreach(list ${lists})
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()
