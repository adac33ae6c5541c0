#include <iostream>

#include "cli/subcommand.hpp"
#include "config/settings_file.hpp"
#include "models/centrifuge/curves.hpp"
#include "models/centrifuge/report.hpp"

namespace bioconaid::cli {
namespace {

struct Validate {
  std::string config;
  std::string plot;
  std::vector<int> numbers;

  explicit Validate(const FlagGroup& group) {
    group.add("--case N ...", numbers, "Run only these cases");
    group.add("--config FILE", config, "Check the parameters of this settings file");
    group.add("--plot OUT.svg", plot, "Draw how long each level of G is tolerated");
  }

  void run() const {
    models::Setup setup;
    if (!config.empty()) models::set(setup, config::read_settings(config).cockpit);
    if (!plot.empty()) plot::write_svg(centrifuge::tolerance_curves(setup), plot);

    const auto results = centrifuge::validate(centrifuge::cases(numbers), setup);
    std::cout << centrifuge::to_table(results);
    if (const long missed = centrifuge::misses(results)) {
      throw std::runtime_error("the physiological model misses " + std::to_string(missed) + " of the figures");
    }
  }
};

const Subcommand validate_command("validate", "Compare the models with people on centrifuges; exit 1 on a miss",
                                  "--case 1", define<Validate>);

}  // namespace
}  // namespace bioconaid::cli
