#include <iostream>
#include <memory>

#include "cli/subcommand.hpp"
#include "config/settings_file.hpp"
#include "models/centrifuge/curves.hpp"
#include "models/centrifuge/report.hpp"

namespace bioconaid::cli {
namespace {

struct ValidateFlags {
  std::string config;
  std::string plot;
  std::vector<int> numbers;
};

void run_validate(const ValidateFlags& flags) {
  models::Setup setup;
  if (!flags.config.empty()) models::set(setup, config::read_settings(flags.config).cockpit);
  if (!flags.plot.empty()) plot::write_svg(centrifuge::tolerance_curves(setup), flags.plot);

  const auto results = centrifuge::validate(centrifuge::cases(flags.numbers), setup);
  std::cout << centrifuge::to_table(results);
  if (const long missed = centrifuge::misses(results)) {
    throw std::runtime_error("the physiological model misses " + std::to_string(missed) + " of the figures");
  }
}

const Subcommand validate_subcommand(
    "validate", "Compare the models with people on centrifuges; exit 1 on a miss", [](CLI::App& command) {
      const auto flags = std::make_shared<ValidateFlags>();
      command.add_option("--case", flags->numbers, "Run only these cases")->type_name("N");
      command.add_option("--config", flags->config, "Check the parameters of this settings file")->type_name("FILE");
      command.add_option("--plot", flags->plot, "Draw the G-time tolerance curves")->type_name("OUT.svg");
      command.callback([flags] { run_validate(*flags); });
    });

}  // namespace
}  // namespace bioconaid::cli
