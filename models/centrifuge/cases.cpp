#include "models/centrifuge/cases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "models/centrifuge/experiments.hpp"

namespace bioconaid::centrifuge {
namespace {

using models::Setup;
using Figure = std::optional<double>;
using enum Basis;

Band around(double centre, double margin) { return {centre - margin, centre + margin}; }

Figure difference(Figure from, Figure less) { return from && less ? Figure(*from - *less) : std::nullopt; }

Figure greyout_g(const Setup& setup) { return tolerance(setup, at_rate(1.0), greyout); }

void add_relaxed(std::vector<Case>& all) {
  struct Endpoint {
    const char* name;
    Symptom symptom;
    double mean_g;
    double sd_g;
  };
  const std::array<Endpoint, 3> cochran{
      {{"Grey-out", greyout, 4.1, 0.7}, {"Blackout", blackout, 4.7, 0.8}, {"G-LOC", gloc, 5.4, 0.9}}};
  for (const Endpoint& end : cochran) {
    all.push_back({1, fmt::format("{} tolerance at 1 G/s", end.name), "G", fmt::format("{}", end.mean_g),
                   around(end.mean_g, 0.3), fitted, "Cochran et al. 1954",
                   [end](const Setup& s) { return tolerance(s, at_rate(1.0), end.symptom); }});
  }
  for (const Endpoint& end : cochran) {
    all.push_back({2, fmt::format("{} tolerance, SD between pilots", end.name), "G", fmt::format("{}", end.sd_g),
                   around(end.sd_g, 0.15), fitted, "Cochran et al. 1954",
                   [end](const Setup& s) { return tolerance_sd_g(s, end.symptom); }});
  }
  all.push_back({3, "Mean time to G-LOC, 9 G at 1 to 6 G/s", "s", "9.1", around(9.1, 1.0), fitted,
                 "Whinnery and Forster 2013", mean_time_to_gloc_s});
  all.push_back({4, "Earliest G-LOC, up to 15 G", "s", "5", Band{5.0}, predicted, "Whinnery and Forster 2013",
                 [](const Setup& s) { return earliest_s(s, gloc); }});
  all.push_back({4, "Earliest loss of sight, up to 15 G", "s", "3", Band{3.0}, fitted, "Shender 1989",
                 [](const Setup& s) { return earliest_s(s, greyout); }});
  all.push_back({5, "Grey-out at 0.1 G/s, less that at 1 G/s", "G", "1.1", Band{0.6, 1.4}, fitted, "Burton 2000",
                 [](const Setup& s) { return difference(ramp_tolerance(s, 0.1, greyout), greyout_g(s)); }});
}

void add_protected(std::vector<Case>& all) {
  all.push_back({6, "Grey-out in a standard suit, 2 s onset", "G", "4.7 to 5.9", Band{4.7, 5.9}, fitted, "Burton 2000",
                 [](const Setup& s) { return tolerance(suited(s), with_onset(2.0), greyout); }});
  all.push_back({7, "Gain from straining alone", "G", "1.5 or more", Band{1.5}, predicted, "Rogers et al. 1981",
                 [](const Setup& s) { return difference(greyout_g(straining(s)), greyout_g(s)); }});
  all.push_back({8, "Suit and strain: clear at 7 G for", "s", "15", Band{15.0}, fitted, "USAF standard 1987",
                 [](const Setup& s) { return time_on_plateau_s(straining(suited(s)), 7.0, greyout).value_or(never); }});
  all.push_back(
      {8, "Suit and strain: no blackout at 9 G for", "s", "45", Band{45.0}, fitted, "Rogers et al. 1981",
       [](const Setup& s) { return time_on_plateau_s(straining(suited(s)), 9.0, blackout).value_or(never); }});
  all.push_back({9, "Grey-out, full suit and pressure breathing", "G", "7.8 to 8.8", Band{7.8, 8.8}, fitted,
                 "Burton 2000", [](const Setup& s) { return greyout_g(fully_equipped(s)); }});
}

void add_push_and_seat(std::vector<Case>& all) {
  all.push_back(
      {10, "Tolerance lost after 5 s at -1 G", "G", "0.95", around(0.95, 0.25), fitted, "Xu et al. 2012",
       [](const Setup& s) { return difference(greyout_g(s), tolerance(s, after_push(-1.0, 5.0, 1.0), greyout)); }});
  for (const auto& seat : {std::pair{30.0, 0.0}, std::pair{45.0, 0.5}, std::pair{60.0, 1.5}}) {
    all.push_back({11, fmt::format("Gain from a seat at {} degrees", seat.first), "G", fmt::format("{}", seat.second),
                   around(seat.second, 0.3), fitted, "von Beckh 1981", [seat](const Setup& s) {
                     Setup reclined = s;
                     reclined.seat_deg = seat.first;
                     return difference(greyout_g(reclined), greyout_g(s));
                   }});
  }
}

void add_aftermath(std::vector<Case>& all) {
  const auto after_gloc = [](double Incapacitation::*period) {
    return [period](const Setup& s) {
      const std::optional<Incapacitation> result = incapacitation(s, 3.0);
      return result ? Figure((*result).*period) : std::nullopt;
    };
  };
  all.push_back({12, "Unconscious after a prompt return to 1 G", "s", "10.4", around(10.4, 2.5), fitted,
                 "Whinnery et al. 2014", after_gloc(&Incapacitation::unconscious_s)});
  all.push_back({13, "Confused after waking", "s", "16", around(16.0, 4.0), fitted, "Whinnery and Whinnery 1990",
                 after_gloc(&Incapacitation::confused_s)});
  all.push_back({14, "Endurance at 5 and 9 G, all protection", "s", "232", around(232.0, 0.3 * 232.0), fitted,
                 "Krock et al. 1994",
                 [](const Setup& s) { return combat_endurance_s(straining(fully_equipped(s))).value_or(never); }});
  all.push_back({15, "Red-out under sustained negative G", "G", "-3 to -2", Band{-3.0, -2.0}, fitted,
                 "no primary source found", [](const Setup& s) {
                   const auto redout = [](const models::Command& c) { return c.state == models::State::redout; };
                   return tolerance(s, at_rate(1.0), redout, -10.0);
                 }});
}

void add_individuals(std::vector<Case>& all) {
  for (const Subject& subject : shender_subjects) {
    all.push_back({16, fmt::format("60 degree cone in a suit, subject {}", subject.label), "G",
                   fmt::format("{:.1f}", subject.cone_g), std::nullopt, predicted, "Shender 1989",
                   [subject](const Setup& s) { return cone_tolerance_g(s, subject); }});
  }
  for (const bool absolute : {false, true}) {
    all.push_back({16, absolute ? "Mean absolute error of the six" : "Mean error of the six", "G", "0", std::nullopt,
                   predicted, "Shender 1989", [absolute](const Setup& s) -> Figure {
                     double sum_g = 0.0;
                     for (const Subject& subject : shender_subjects) {
                       const Figure error_g = difference(cone_tolerance_g(s, subject), subject.cone_g);
                       if (!error_g) return std::nullopt;
                       sum_g += absolute ? std::abs(*error_g) : *error_g;
                     }
                     return sum_g / shender_subjects.size();
                   }});
  }
}

}  // namespace

std::vector<Case> cases(const std::vector<int>& numbers) {
  std::vector<Case> all;
  add_relaxed(all);
  add_protected(all);
  add_push_and_seat(all);
  add_aftermath(all);
  add_individuals(all);
  for (const int number : numbers) {
    if (number >= 1 && number <= all.back().number) continue;
    throw std::invalid_argument(fmt::format("there is no case {}; expected 1 to {}", number, all.back().number));
  }
  std::erase_if(all,
                [&](const Case& test) { return !numbers.empty() && std::ranges::count(numbers, test.number) == 0; });
  return all;
}

}  // namespace bioconaid::centrifuge
