# Installs the service's files and the manual page, and describes the Debian package.

install(CODE "
  set(packaging [[${CMAKE_CURRENT_SOURCE_DIR}]])
  set(scratch [[${CMAKE_CURRENT_BINARY_DIR}]])
  set(program [[$<TARGET_FILE:bioconaid>]])
  set(version [[${PROJECT_VERSION}]])
  set(bin [[${CMAKE_INSTALL_BINDIR}]])
  set(man [[${CMAKE_INSTALL_MANDIR}]])
  set(data [[${data}]])
  set(doc [[${CMAKE_INSTALL_DOCDIR}]])
  set(etc [[${CMAKE_INSTALL_SYSCONFDIR}]])")
install(SCRIPT install_with_paths.cmake)
install(FILES server.toml DESTINATION ${data}/examples)

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_SET_DESTDIR ON)  # The systemd unit must name /usr, not the staging folder.
set(CPACK_INSTALL_PREFIX /usr)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The bioconaid project" CACHE STRING "The package's maintainer")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
"G-load, suit pressure and muscle straining go in; dimming and the field of view
come out. The package holds the service with its console, the C and C++ client
libraries, a shader and simulator bridges. It is a training aid, not a medical
device.")
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgrpc++-dev, libprotobuf-dev, pkgconf")
file(GLOB CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA CONFIGURE_DEPENDS debian/*)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
