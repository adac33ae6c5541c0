bioconaid_library(api PUBLIC bioconaid_cockpits bioconaid_proto PRIVATE bioconaid_config bioconaid_system Boost::headers spdlog::spdlog)
target_compile_definitions(bioconaid_api PRIVATE BIOCONAID_VERSION="${PROJECT_VERSION}")
