find_package(PkgConfig REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
find_library(BIOCONAID_LIBEDF edf REQUIRED)  # The independent reference for EDF.

bioconaid_test(formats LIBRARIES bioconaid_formats PkgConfig::libzip ${BIOCONAID_LIBEDF})
bioconaid_python_test(formats inspect_test.py)
