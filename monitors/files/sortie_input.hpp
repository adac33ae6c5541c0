#pragma once

#include "monitors/files/read_input.hpp"

namespace bioconaid::monitors {

/// Reads a sortie's signals from its time 0, with its marks, strains, G and metadata. The caller adds the segments.
Input read_sortie_input(const std::string& file, const InputRequest& request);

}  // namespace bioconaid::monitors
