#pragma once

#include "cli/analysis_input.hpp"

namespace bioconaid::cli {

/// A sortie's signals, from its time 0, with its marks, strains, G and metadata. Its segments are left to the caller.
monitors::Input read_sortie_input(const std::string& file, const InputRequest& request);

}  // namespace bioconaid::cli
