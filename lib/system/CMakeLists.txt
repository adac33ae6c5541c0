find_package(spdlog REQUIRED)

bioconaid_library(system PRIVATE spdlog::spdlog)
