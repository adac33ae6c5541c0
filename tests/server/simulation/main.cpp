// The whole service above its sockets, with the clock and the disk simulated, under seeded faults.
// Usage: simulation FIRST_SEED LAST_SEED

#include <list>

#include "tests/server/simulation/disk.hpp"
#include "tests/server/simulation/seat.hpp"

namespace bioconaid::simulation {
namespace {

constexpr int seat_count = 3;

class World {
 public:
  World(std::uint32_t seed, Story& story, std::optional<int> only_seat) : story_(story), dice_(seed, 0) {
    for (int number = 0; number < seat_count; ++number) {
      if (only_seat.value_or(number) == number) seats.emplace_back(number, seed, story);
    }
    const auto check = [this](const Disk::Metadata& metadata, const auto& stored) {
      // A cockpit that waits for its name has no subject yet.
      const auto seat = std::ranges::find(seats, metadata.at(sortie::keys::cockpit), &Seat::name);
      if (seat != seats.end()) seat->check_stored(metadata.at(sortie::keys::subject), stored);
    };
    disk_.on_tick = check;
    disk_.on_raw_emg = check;
  }

  void run() {
    start_server();
    for (; story_.step < steps_a_run; ++story_.step) {
      trouble_the_server();
      for (Seat& seat : seats) seat.act();
      registry_->run_due(story_.now());
      if (story_.step % steps_in(0.25) == 0) registry_->run_maintenance();
      if (story_.step % steps_in(0.5) == 0) disk_.write();
      for (Seat& seat : seats)
        seat.check(disk_.state == Disk::State::sound ? 0.0 : (story_.step - disk_changed_) * step_s);
    }
    disk_.state = Disk::State::sound;
    stop_server();
  }

  std::list<Seat> seats;

 private:
  void trouble_the_server() {
    const bool sound = disk_.state == Disk::State::sound;
    if (dice_.once_in(sound ? 20 : 8)) {
      disk_.state = !sound ? Disk::State::sound : dice_.below(2) == 0 ? Disk::State::full : Disk::State::hung;
      disk_changed_ = story_.step;
      story_.tell("disk", std::array{"sound", "full", "hung"}.at(static_cast<std::size_t>(disk_.state)));
    } else if (dice_.once_in(30) && sound && story_.step > 0) {
      story_.tell("server", "restarts");
      stop_server();
      start_server();
    }
  }

  void start_server() {
    registry_.emplace(server::RegistryRules{}, disk_.start_sortie(), [this] { return story_.now(); });
    registry_->memory().time_of_day = [] { return std::time_t{0}; };
    if (!memory_file_.empty()) registry_->memory().load(memory_file_);
    registry_->memory().store_with([] {});
    for (Seat& seat : seats) seat.join(*registry_);
  }

  void stop_server() {
    for (Seat& seat : seats) seat.leave();
    memory_file_ = registry_->memory().text();
    ticks_run_ += registry_->totals().counts.ticks;
    registry_.reset();
    disk_.write();
    require(disk_.ticks == ticks_run_, "disk", "every tick is stored or counted as lost");
    std::uint64_t samples = 0;
    for (const Seat& seat : seats) samples += 2 * seat.samples_delivered;  // Raw and processed.
    require(disk_.samples == samples, "disk", "every sample is stored or counted as lost");
  }

  Story& story_;
  Dice dice_;
  Disk disk_;
  int disk_changed_ = 0;
  std::string memory_file_;
  std::uint64_t ticks_run_ = 0;
  std::optional<server::CockpitRegistry> registry_;
};

bool passes(std::uint32_t seed) {
  Story story;
  try {
    World all(seed, story, std::nullopt);
    all.run();
    const int number = static_cast<int>(seed % seat_count);
    Story lonely;
    World alone(seed, lonely, number);
    alone.run();
    const Seat& seat = *std::next(all.seats.begin(), number);
    require(alone.seats.front().commands == seat.commands, seat.name, "no cockpit's output depends on another");
    return true;
  } catch (const std::exception& error) {
    constexpr std::size_t shown = 25;
    fmt::print("seed {} breaks a rule at {:.2f} s. {}\n", seed, story.step * step_s, error.what());
    // What happened to the other seats is left out, unless the rule is about all of them.
    const std::string who(error.what(), std::string_view(error.what()).find(':'));
    std::erase_if(story.trace, [&](const std::string& line) {
      return who.starts_with("seat") && line.find("seat") != std::string::npos && line.find(who) == std::string::npos;
    });
    for (std::size_t i = story.trace.size() - std::min(shown, story.trace.size()); i < story.trace.size(); ++i) {
      fmt::print("  {}\n", story.trace[i]);
    }
    return false;
  }
}

}  // namespace
}  // namespace bioconaid::simulation

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  constexpr int most_failures = 5;
  int passed = 0;
  int failed = 0;
  for (auto seed = std::stoul(argv[1]); seed <= std::stoul(argv[2]) && failed < most_failures; ++seed) {
    ++(bioconaid::simulation::passes(static_cast<std::uint32_t>(seed)) ? passed : failed);
  }
  fmt::print("seeds: {} passed, {} failed\n", passed, failed);
  return failed == 0 && passed > 0 ? 0 : 1;
}
