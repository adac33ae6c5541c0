#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <thread>
#include <vector>

#include "tests/bench/benchmarks.hpp"

namespace {

struct Benchmark {
  std::string name;
  void (*run)();
  bool by_default = true;
};

std::string processor_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name")) return line.substr(line.find(':') + 2);
  }
  return "an unnamed processor";
}

}  // namespace

int main(int argc, char** argv) try {
  using namespace bioconaid::bench;
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() == 2 && words[0] == "--echo") {
    serve_echo(words[1]);
    return 0;
  }
  const std::vector<Benchmark> all{{"frames", frames},
                                   {"monitors", frames_with_monitors},
                                   {"tick", tick},
                                   {"hall", hall},
                                   {"off", off_switch},
                                   {"neighbours", neighbours},
                                   {"lag", frame_lag},
                                   {"step", step},
                                   {"emg", emg_chain},
                                   {"replay", long_replay},
                                   {"recovery", recovery},
                                   {"sorties", sorties},
                                   {"saturation", saturation, false},
                                   {"drift", drift, false},
                                   {"soak", soak, false}};
  for (const std::string& word : words) {
    if (std::ranges::count(all, word, &Benchmark::name) == 1) continue;
    fmt::print(stderr, "no benchmark is called \"{}\"; there are:\n", word);
    for (const Benchmark& each : all)
      fmt::print(stderr, "  {}{}\n", each.name, each.by_default ? "" : " (long; only by name)");
    return 2;
  }
  fmt::print("{} cores of {}\n", std::thread::hardware_concurrency(), processor_name());
  for (const Benchmark& each : all) {
    if (words.empty() ? !each.by_default : std::ranges::count(words, each.name) == 0) continue;
    fmt::print("\n== {}\n", each.name);
    std::fflush(stdout);
    each.run();
  }
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "bench: {}\n", error.what());
  return 1;
}
