find_package(tomlplusplus REQUIRED)
find_package(fmt REQUIRED)

bioconaid_library(config PUBLIC bioconaid_models PRIVATE bioconaid_formats tomlplusplus::tomlplusplus fmt::fmt)
file(GLOB built_in CONFIGURE_DEPENDS presets/*.toml pilots/*.toml)
bioconaid_embed(bioconaid_config bioconaid::config::built_in_files ${built_in})
