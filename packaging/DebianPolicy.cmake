# CPack runs this on the staged files. Debian wants a changelog, and it and the man pages compressed.

set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${share}/doc/bodkin/changelog "bodkin (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Built from source. Its git history lists the changes.

 -- ${CPACK_PACKAGE_CONTACT}  ${now}
")
file(CHMOD ${share}/doc/bodkin/changelog PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
file(GLOB pages ${share}/man/man1/*.1)
execute_process(COMMAND gzip -9n ${share}/doc/bodkin/changelog ${pages} COMMAND_ERROR_IS_FATAL ANY)
