find_package(PkgConfig REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
find_library(BIOCONAID_LIBEDF edf REQUIRED)  # The independent reference for EDF.

bioconaid_test(recording LIBRARIES bioconaid_recording PkgConfig::libzip ${BIOCONAID_LIBEDF})
bioconaid_python_test(recording inspect_test.py)
