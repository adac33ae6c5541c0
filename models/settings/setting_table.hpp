#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "models/setup.hpp"

namespace bioconaid::models {

struct NumberSetting {
  double* value;
  double low;
  double high;
};

/// A setting that is an enumeration. `words` names its values, in the order of their numbers.
struct ChoiceSetting {
  template <typename Enum>
  ChoiceSetting(Enum& value, std::vector<std::string> choices)
      : words(std::move(choices)),
        index([&value] { return static_cast<std::size_t>(value); }),
        choose([&value](std::size_t chosen) { value = static_cast<Enum>(chosen); }) {}

  std::vector<std::string> words;
  std::function<std::size_t()> index;
  std::function<void(std::size_t)> choose;
};

struct Setting {
  std::string name;
  std::variant<NumberSetting, ChoiceSetting, bool*, std::uint64_t*, std::string*> target;
};

/// Lists the name and range of every member of `setup`. The entries point into `setup`.
std::vector<Setting> setting_table(Setup& setup);

}  // namespace bioconaid::models
