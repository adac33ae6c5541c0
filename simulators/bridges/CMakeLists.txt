find_package(fmt REQUIRED)

bioconaid_library(bridges PUBLIC bioconaid_client PRIVATE fmt::fmt)
