#include <iostream>
#include <memory>

#include "cli/subcommand.hpp"
#include "config/settings_file.hpp"
#include "models/centrifuge/pilot_fit.hpp"
#include "models/centrifuge/pilot_table.hpp"
#include "models/centrifuge/population.hpp"

namespace bioconaid::cli {
namespace {

models::Setup setup_with_pilot(const std::string& name_or_path) {
  models::Setup setup;
  models::set(setup, config::read_pilot(name_or_path));
  return setup;
}

std::string pilot_file(const models::Person& pilot) {
  models::SettingList settings = models::to_settings({.pilot = pilot});
  std::erase_if(settings, [](const auto& setting) { return !setting.first.starts_with("pilot."); });
  return config::to_toml(settings);
}

void list_pilots(const std::vector<std::string>& names) {
  std::vector<models::Person> pilots;
  for (const std::string& name : names.empty() ? config::built_in_pilots() : names) {
    pilots.push_back(setup_with_pilot(name).pilot);
  }
  std::cout << centrifuge::tolerance_table(pilots);
}

void add_pilot_list(CLI::App& command) {
  const auto names = std::make_shared<std::vector<std::string>>();
  command.add_option("PILOT", *names, "Built-in pilots or pilot files; by default every built-in one");
  command.callback([names] { list_pilots(*names); });
}

void add_pilot_show(CLI::App& command) {
  const auto name = std::make_shared<std::string>();
  command.add_option("PILOT", *name, "A built-in pilot or a pilot file")->required();
  command.callback([name] { std::cout << pilot_file(setup_with_pilot(*name).pilot); });
}

void add_pilot_draw(CLI::App& command) {
  const auto seed = std::make_shared<std::string>();
  command.add_option("--seed", *seed, "The same seed gives the same pilot")->type_name("N")->required();
  command.callback([seed] {
    models::Setup setup;
    models::set(setup, "seed", *seed);
    std::cout << pilot_file(centrifuge::draw_pilot(setup.seed));
  });
}

void add_pilot_fit(CLI::App& command) {
  struct Flags {
    centrifuge::Tolerances measured;
    std::string from = "median";
    models::SettingList settings{{"pilot.name", "fitted"}};
  };
  const auto flags = std::make_shared<Flags>();
  const auto result = [&](const char* flag, std::optional<double>& g, const char* help) {
    command.add_option(flag, g, help)->type_name("G");
  };
  centrifuge::Tolerances& measured = flags->measured;
  result("--greyout", measured.greyout_g, "Lowest 15 s plateau that brought grey-out, relaxed");
  result("--blackout", measured.blackout_g, "The same for blackout");
  result("--gloc", measured.gloc_g, "The same for G-LOC");
  result("--gradual-greyout", measured.gradual_greyout_g, "Grey-out on an unending 0.1 G/s ramp, relaxed");
  result("--straining-greyout", measured.straining_greyout_g, "Lowest plateau that brought grey-out while straining");
  command.add_option("--onset-g-per-s", measured.onset_g_per_s, "Of the ramps to the plateaus")->capture_default_str();
  command.add_option("--from", flags->from, "The pilot to start from")->type_name("PILOT")->capture_default_str();

  const auto setting = [&](const char* flag, const char* name, const char* type, const char* help) {
    const auto store = [flags, name](const std::string& value) { flags->settings.emplace_back(name, value); };
    command.add_option_function<std::string>(flag, store, help)->type_name(type);
  };
  setting("--name", "pilot.name", "TEXT", "The pilot's name");
  setting("--systolic-mmhg", "pilot.systolic_mmhg", "N", "Systolic pressure at rest");
  setting("--eye-heart-cm", "pilot.eye_heart_cm", "N", "Height of the eye above the heart");
  setting("--suit", "suit", "none|standard", "Whether a suit was inflated in the runs");
  setting("--suit-type", "suit_type", "standard|full_coverage", "Its kind, with --suit standard");
  setting("--seat-deg", "seat_deg", "N", "The centrifuge's seat angle");

  command.callback([flags] {
    models::Setup setup = setup_with_pilot(flags->from);
    models::set(setup, flags->settings);
    const centrifuge::PilotFit fit = centrifuge::fit_pilot(setup, flags->measured);
    std::cout << centrifuge::to_comments(fit) << pilot_file(fit.pilot);
  });
}

const Subcommand pilot_subcommand("pilot", "List, draw or fit pilots", [](CLI::App& command) {
  add_pilot_list(*command.add_subcommand("list", "What each pilot tolerates"));
  add_pilot_show(*command.add_subcommand("show", "Print a pilot as a file"));
  add_pilot_draw(*command.add_subcommand("draw", "Print a pilot drawn from the population"));
  add_pilot_fit(*command.add_subcommand("fit", "Print a pilot fitted to measured centrifuge tolerances"));
  command.require_subcommand(0, 1);
  command.callback([&command] {
    if (command.get_subcommands().empty()) list_pilots({});
  });
});

}  // namespace
}  // namespace bioconaid::cli
