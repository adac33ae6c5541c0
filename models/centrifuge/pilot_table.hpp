#pragma once

#include <string>
#include <vector>

#include "models/person.hpp"

namespace bioconaid::centrifuge {

/// A table of what these pilots tolerate at 1 G/s, relaxed and protected.
std::string tolerance_table(const std::vector<models::Person>& pilots);

}  // namespace bioconaid::centrifuge
