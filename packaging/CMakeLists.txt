include(CMakePackageConfigHelpers)

set(cmake_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Bodkin)
set(data_dir ${CMAKE_INSTALL_DATADIR})

install(TARGETS bodkin_matcher EXPORT BodkinMatcher)
install(TARGETS bodkin_findbar EXPORT BodkinFindBar)
install(DIRECTORY ../plugins/include/ ../editor/window/embed/include/ TYPE INCLUDE)

install(EXPORT BodkinMatcher NAMESPACE Bodkin:: DESTINATION ${cmake_dir})
install(EXPORT BodkinFindBar NAMESPACE Bodkin:: DESTINATION ${cmake_dir})
write_basic_package_version_file(BodkinConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES BodkinConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/BodkinConfigVersion.cmake
    DESTINATION ${cmake_dir})

# Relative to the .pc file, so that the tree can be moved.
file(RELATIVE_PATH includes_from_pc
    ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
foreach(name bodkin bodkin-findbar)
    configure_file(${name}.pc.in ${name}.pc @ONLY)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

file(GLOB translations CONFIGURE_DEPENDS ../translations/bodkin_*.ts)
if(translations)
    find_package(Qt6 REQUIRED COMPONENTS LinguistTools)
    set_source_files_properties(${translations} PROPERTIES
        OUTPUT_LOCATION ${PROJECT_BINARY_DIR}/${data_dir}/bodkin/translations)
    qt_add_translation(compiled ${translations})
    add_custom_target(bodkin_translations DEPENDS ${compiled})
    add_dependencies(bodkin_matchers bodkin_translations)
    install(FILES ${compiled} DESTINATION ${data_dir}/bodkin/translations)
endif()

if(NOT BODKIN_BUILD_PROGRAMS)
    return()
endif()

install(TARGETS bodkin bodkin-cli)
install(FILES org.bodkin.Bodkin.desktop DESTINATION ${data_dir}/applications)
install(FILES org.bodkin.Bodkin.metainfo.xml DESTINATION ${data_dir}/metainfo)
install(FILES org.bodkin.Bodkin.svg DESTINATION ${data_dir}/icons/hicolor/scalable/apps)
install(FILES ../README.md TYPE DOC)
install(DIRECTORY ../docs TYPE DOC)

set(made ${CMAKE_CURRENT_BINARY_DIR})
foreach(name bodkin bodkin-cli)
    list(APPEND described ${name}.1 ${name} _${name} ${name}.fish)
    install(FILES ${made}/${name}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES ${made}/${name} DESTINATION ${data_dir}/bash-completion/completions)
    install(FILES ${made}/_${name} DESTINATION ${data_dir}/zsh/vendor-completions)
    install(FILES ${made}/${name}.fish DESTINATION ${data_dir}/fish/vendor_completions.d)
endforeach()
list(TRANSFORM described PREPEND ${made}/)
add_custom_command(OUTPUT ${described} COMMAND describe DEPENDS describe)
add_custom_target(bodkin_manuals ALL DEPENDS ${described})

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR DEB)
    set(CPACK_PACKAGE_NAME bodkin)
    set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "text editor built around find and replace")
    set(CPACK_PACKAGE_CONTACT "Bodkin maintainers <maintainers@bodkin.invalid>")
    set(CPACK_PACKAGE_DESCRIPTION "Bodkin counts, highlights and replaces matches in files of any size, through
matching algorithms that are plugins. This package has the editor, the command
line, the matchers, and the files for writing a matcher or embedding the bar.")
    set(CPACK_STRIP_FILES ON)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION editors)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    # CPack can write this itself, but then warns that each plugin has no soname.
    file(GENERATE OUTPUT shlibs CONTENT
        "libbodkin-findbar $<TARGET_PROPERTY:bodkin_findbar,SOVERSION> bodkin (>= ${PROJECT_VERSION})\n")
    set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${made}/shlibs ${CMAKE_CURRENT_SOURCE_DIR}/triggers)
    set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
    set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
        GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
    set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_SOURCE_DIR}/DebianPolicy.cmake)
    # Loaded at run time, so shlibdeps misses them. Of GtkSourceView 5, only Debian 12's package has
    # the language definitions as files.
    set(CPACK_DEBIAN_PACKAGE_DEPENDS
        "qt6-qpa-plugins, libgtksourceview-5-common (<< 5.7) | libgtksourceview-4-common")
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-dejavu-core, qt6-wayland")
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS "qt6-base-dev, qt6-translations-l10n")
    include(CPack)
endif()
