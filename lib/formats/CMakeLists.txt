find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(uchardet REQUIRED IMPORTED_TARGET uchardet)

bioconaid_library(formats SUBFOLDERS devices edf table tacview wfdb
  PUBLIC bioconaid_physics bioconaid_text fmt::fmt
  PRIVATE bioconaid_system nlohmann_json::nlohmann_json PkgConfig::libzip PkgConfig::uchardet)
