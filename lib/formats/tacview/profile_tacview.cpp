#include <algorithm>
#include <cmath>

#include "lib/formats/limits.hpp"
#include "lib/formats/profile_source.hpp"
#include "lib/formats/table/table.hpp"
#include "lib/formats/tacview/acmi.hpp"

namespace bioconaid::formats {
namespace {

class TacviewSource : public ProfileSource {
 public:
  TacviewSource(LineReader lines, const ProfileOptions& options) : flight_(read_acmi(lines, options.object)) {
    lines.add_notes(flight_.notes);
    derived_ = options.gz_column == "derived" || !has_usable_g();
    if (derived_) {
      std::erase_if(flight_.updates, [](const Flight::Update& update) { return !update.moved; });
      for (const Flight::Update& update : flight_.updates) track_.push_back(update.point);
      flight_.notes.emplace_back(flight_.has_attitude
                                     ? "G was derived from position and attitude, which smooths it over about a second"
                                     : "warning: G was derived from position alone, so a push reads as a pull");
    }
    if (!options.gz_unit.empty()) {
      if (derived_) refuse(lines.name(), "G is derived here, so --gz-unit does not apply");
      g_factor_ = gz_unit_factor(options.gz_unit);
    }
    name_ = lines.name();
    g_known = derived_ || !options.gz_unit.empty();
    format =
        fmt::format("Tacview recording; object {}, G {}", flight_.title, derived_ ? "derived" : "from VerticalGForce");
    field_names[RawRow::gz] = derived_ ? "derived G" : "VerticalGForce";
    if (flight_.has_attitude) {
      field_names[RawRow::roll] = "roll";
      field_names[RawRow::heading] = "yaw";
    }
  }

  std::optional<RawRow> next() override {
    while (index_ < flight_.updates.size()) {
      const Flight::Update& update = flight_.updates[index_];
      const double g = derived_ ? load_factor_g(track_, index_, flight_.has_attitude).value_or(RawRow::absent)
                                : update.recorded_g * g_factor_;
      ++index_;
      if (std::isnan(g)) continue;
      if (derived_ && std::abs(g) > limits::abs_g) {
        jumps_.add(update.line);
        continue;
      }
      RawRow row{.time_s = update.point.time_s, .line = update.line};
      row.values[RawRow::gz] = g;
      row.values[RawRow::roll] = update.point.roll_deg;
      row.values[RawRow::heading] = update.point.yaw_deg;
      any_row_ = true;
      return row;
    }
    if (!any_row_)
      refuse(name_, "object {} has no G, and too few positions close together to derive it", flight_.title);
    return std::nullopt;
  }

  void add_notes(Notes& notes) const override {
    notes.insert(notes.end(), flight_.notes.begin(), flight_.notes.end());
    jumps_.report(notes, fmt::format("warning: a crash or a leap in the track gave more than {} G, which was left out",
                                     limits::abs_g));
  }

 private:
  bool has_usable_g() {
    const auto& updates = flight_.updates;
    const auto first = std::ranges::find_if(updates, [](const auto& update) { return !std::isnan(update.recorded_g); });
    if (first == updates.end()) return false;
    const auto differs = [&](const Flight::Update& update) {
      return std::abs(update.recorded_g - first->recorded_g) > 1e-3;
    };
    if (std::any_of(first, updates.end(), differs)) return true;
    flight_.notes.push_back(fmt::format("VerticalGForce is stuck at {:g}, and was not used", first->recorded_g));
    return false;
  }

  Flight flight_;
  std::string name_;
  std::vector<TrackPoint> track_;
  bool derived_ = false;
  bool any_row_ = false;
  double g_factor_ = 1;
  std::size_t index_ = 0;
  Tally jumps_;
};

}  // namespace

std::unique_ptr<ProfileSource> tacview_source(LineReader lines, const ProfileOptions& options) {
  if (!options.time_column.empty() || !options.time_unit.empty() || options.rate_hz != 0 ||
      !(options.gz_column.empty() || options.gz_column == "derived")) {
    refuse(lines.name(), "is a Tacview recording, which has no columns; it takes --object, and --gz-column derived");
  }
  return std::make_unique<TacviewSource>(std::move(lines), options);
}

}  // namespace bioconaid::formats
