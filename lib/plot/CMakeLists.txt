find_package(fmt REQUIRED)
bioconaid_library(plot PRIVATE fmt::fmt)
