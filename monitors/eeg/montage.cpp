#include "monitors/eeg/montage.hpp"

#include <algorithm>

#include "lib/text/letter_case.hpp"

namespace bioconaid::monitors::eeg {
namespace {

constexpr std::size_t max_fully_paired = 8;

std::size_t add_lead(Montage& montage, std::span<const Channel> channels, const std::string& name) {
  const auto known = std::ranges::find(montage.leads, lower_case(electrode_name(name)),
                                       [](const Lead& lead) { return lower_case(lead.name); });
  if (known != montage.leads.end()) return known - montage.leads.begin();
  montage.leads.push_back(lead_named(channels, name));
  return montage.leads.size() - 1;
}

void add_pair(Montage& montage, std::size_t one, std::size_t other) {
  const std::pair<std::size_t, std::size_t> pair = std::minmax(one, other);
  if (one != other && std::ranges::count(montage.pairs, pair) == 0) montage.pairs.push_back(pair);
}

}  // namespace

std::string Measure::key() const {
  const std::string one = lower_case(lead);
  const std::string two = lower_case(other);
  return std::min(one, two) + '\n' + std::max(one, two) + '\n' + band + '\n' + quantity;
}

std::vector<Measure> Montage::band_measures() const {
  std::vector<Measure> list;
  for (const Lead& lead : leads) {
    for (const Band& band : bands) {
      for (const char* quantity : {"power_db", "mean_hz", "bandwidth_hz"})
        list.push_back({lead.name, "", band.name, quantity});
    }
  }
  for (const auto& [one, other] : pairs) {
    for (const Band& band : bands) list.push_back({leads[one].name, leads[other].name, band.name, "coherence"});
  }
  return list;
}

std::vector<Measure> Montage::measures() const {
  std::vector<Measure> list = band_measures();
  for (const Lead& lead : leads) {
    for (int hz = 1; hz <= highest_listed_hz; ++hz)
      list.push_back({lead.name, "", std::to_string(hz) + " Hz", "power_db"});
  }
  return list;
}

Montage choose_montage(std::span<const Channel> channels, const std::string& leads, std::span<const Measure> needed,
                       std::span<const Measure> wanted) {
  Montage montage;
  const auto present = [&](const std::string& name) { return find_lead(channels, name).has_value(); };
  if (leads == "all") {
    montage.leads = scalp_leads(channels);
  } else {
    for (const std::string& name : split_list(leads)) add_lead(montage, channels, name);
  }
  if (leads.empty()) {
    for (const Measure& measure : wanted) {
      if (present(measure.lead)) add_lead(montage, channels, measure.lead);
    }
  }
  for (const Measure& measure : needed) {
    const std::size_t one = add_lead(montage, channels, measure.lead);
    if (!measure.other.empty()) add_pair(montage, one, add_lead(montage, channels, measure.other));
  }
  if (montage.leads.empty()) {
    const std::array<std::string, 4> adey_leads{"P3-O1", "P4-O2", "Fz-Cz", "O1-O2"};
    montage.leads = scalp_leads(channels);
    if (montage.leads.size() > max_fully_paired && std::ranges::all_of(adey_leads, present)) {
      montage.leads.clear();
      for (const std::string& name : adey_leads) add_lead(montage, channels, name);
    }
  }

  const std::size_t count = montage.leads.size();
  for (std::size_t one = 0; one < count; ++one) {
    const std::size_t end = count <= max_fully_paired ? count : std::min(count, one + 2);
    for (std::size_t other = one + 1; other < end; ++other) add_pair(montage, one, other);
  }
  return montage;
}

}  // namespace bioconaid::monitors::eeg
