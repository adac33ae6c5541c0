#include "lib/formats/tacview/acmi.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>

#include "lib/formats/encoding.hpp"
#include "lib/formats/errors.hpp"
#include "lib/formats/limits.hpp"
#include "lib/formats/table/cells.hpp"
#include "lib/formats/table/column.hpp"

namespace bioconaid::formats {
namespace {

struct AcmiObject {
  std::string name;
  std::string pilot;
  bool typed = false;
  bool aircraft = false;
  bool has_attitude = false;
  double first_s = 0;
  Flight::Update latest{.recorded_g = std::nan("")};

  /// Some recorders give no type at all.
  [[nodiscard]] bool may_fly() const { return aircraft || !typed; }
};

std::optional<std::uint64_t> parse_object_id(std::string_view text) {
  std::uint64_t id = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), id, 16);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional(id) : std::nullopt;
}

/// Removes and returns the text up to the next comma that is not escaped by a backslash.
std::string_view take_property(std::string_view& line) {
  std::size_t end = line.find(',');
  while (end != std::string_view::npos && end > 0 && line[end - 1] == '\\') end = line.find(',', end + 1);
  const std::string_view property = line.substr(0, end);
  line.remove_prefix(std::min(property.size() + 1, line.size()));
  return property;
}

std::string object_label(std::string_view value) {
  constexpr std::size_t longest = 100;
  std::string label = printable(value.substr(0, longest));
  std::erase(label, '\\');
  return label;
}

class AcmiReader {
 public:
  AcmiReader(LineReader& lines, const std::string& wanted)
      : lines_(lines),
        wanted_(wanted),
        wanted_key_(name_key(wanted)),
        wanted_id_(parse_object_id(wanted.starts_with("0x") ? wanted.substr(2) : wanted)) {}

  Flight read() {
    while (const auto line = next_line()) {
      try {
        read_line(trim(*line));
      } catch (const std::invalid_argument&) {
        if (!lines_.unterminated()) throw;
        flight_.notes.emplace_back("the last line is cut short, and was left out");
      }
    }
    const std::uint64_t id = choose();
    const AcmiObject& object = objects_[id];
    flight_.title = fmt::format("{:x}", id) + (object.name.empty() ? "" : " " + object.name) +
                    (object.pilot.empty() ? "" : " (" + object.pilot + ")");
    flight_.has_attitude = object.has_attitude;
    flight_.updates = std::move(kept_[id]);
    put_in_order(flight_.updates);
    return std::move(flight_);
  }

 private:
  /// A backslash at the end of a line continues it on the next.
  std::optional<std::string_view> next_line() {
    auto line = lines_.next();
    if (!line || !line->ends_with('\\')) return line;
    for (joined_ = *line; joined_.ends_with('\\') && (line = lines_.next()); joined_ += *line) {
      joined_.back() = ' ';
      if (joined_.size() > limits::line_bytes)
        refuse(lines_.place(), "the line is longer than the limit of {} bytes", limits::line_bytes);
    }
    return joined_;
  }

  double number(std::string_view text, std::string_view what) const {
    const auto value = parse_plain_number(trim(text));
    if (!value || std::abs(*value) > 1e10) refuse(lines_.place(), "{} is {}; expected a number", what, quote(text));
    return *value;
  }

  void read_line(std::string_view line) {
    if (line.starts_with("FileVersion=1"))
      refuse(lines_.place(), "ACMI 1 is not read; save the file again with Tacview");
    if (line.empty() || line.starts_with("//") || line.starts_with("File") || line.starts_with("```")) return;
    if (line[0] == '#') {
      time_s_ = number(line.substr(1), "the frame's time");
      return;
    }
    const bool removal = line[0] == '-';
    const std::string_view id_text = take_property(line);
    const auto id = parse_object_id(trim(id_text.substr(removal ? 1 : 0)));
    if (!id) refuse(lines_.place(), "{} is neither a frame's #time nor an object's hexadecimal id", quote(id_text));
    if (!removal) {
      update(*id, line);
    } else if (const auto gone = objects_.find(*id);
               gone != objects_.end() && !gone->second.may_fly() && !kept_.contains(*id)) {
      objects_.erase(gone);
    }
  }

  void update(std::uint64_t id, std::string_view properties) {
    if (id == 0) return update_globals(properties);
    const auto entry = objects_.try_emplace(id, AcmiObject{.first_s = time_s_}).first;
    if (objects_.size() > limits::tacview_objects)
      refuse(lines_.place(), "more than the limit of {} objects", limits::tacview_objects);
    AcmiObject& object = entry->second;
    object.latest.point.time_s = time_s_;
    object.latest.line = lines_.number();
    object.latest.moved = false;
    while (!properties.empty()) {
      const std::string_view property = trim(take_property(properties));
      const std::string_view key = property.substr(0, property.find('='));
      const std::string_view value = property.substr(std::min(key.size() + 1, property.size()));
      if (key == "T") move(object, value);
      if (key == "VerticalGForce") object.latest.recorded_g = number(value, key);
      if (key == "Name") object.name = object_label(value);
      if (key == "Pilot") object.pilot = object_label(value);
      if (key == "Type") {
        std::string tags(value);
        std::ranges::replace(tags, '+', ' ');
        object.typed = true;
        object.aircraft = has_word(tags, "FixedWing") || has_word(tags, "Rotorcraft") || tags == "Air";
      }
    }
    keep_if_wanted(id, object);
  }

  void update_globals(std::string_view properties) {
    while (!properties.empty()) {
      const std::string_view property = trim(take_property(properties));
      const std::string_view value = property.substr(property.find('=') + 1);
      if (property.starts_with("ReferenceLatitude=")) reference_latitude_deg_ = number(value, "ReferenceLatitude");
    }
  }

  /// longitude|latitude|altitude, then roll|pitch|yaw if there are 6 or 9 fields. An empty field is unchanged.
  void move(AcmiObject& object, std::string_view transform) {
    split_cells(transform, '|', fields_);
    const std::size_t count = fields_.size();
    if (count != 3 && count != 5 && count != 6 && count != 9)
      refuse(lines_.place(), "T has {} fields; expected 3, 5, 6 or 9", count);
    TrackPoint& point = object.latest.point;
    const std::array targets{&point.longitude_deg, &point.latitude_deg, &point.altitude_m,
                             &point.roll_deg,      &point.pitch_deg,    &point.yaw_deg};
    for (std::size_t i = 0; i < (count >= 6 ? 6 : 3); ++i) {
      if (fields_[i].empty()) continue;
      *targets[i] = number(fields_[i], "a field of T");
      object.has_attitude = object.has_attitude || i == 3;
      object.latest.moved = object.latest.moved || i < 3;
    }
  }

  [[nodiscard]] bool is_named(const AcmiObject& object) const {
    return !wanted_key_.empty() && object.may_fly() &&
           (name_key(object.pilot) == wanted_key_ || name_key(object.name) == wanted_key_);
  }

  /// Keeps the updates only of objects that may be chosen in the end, to save memory.
  void keep_if_wanted(std::uint64_t id, const AcmiObject& object) {
    if (!kept_.contains(id)) {
      const auto is_aircraft = [&](const auto& entry) { return objects_[entry.first].aircraft; };
      const bool first = object.aircraft ? std::ranges::none_of(kept_, is_aircraft) : !object.typed && kept_.empty();
      if (wanted_.empty() ? !first : id != wanted_id_ && (kept_.size() > 1 || !is_named(object))) return;
    }
    if (++kept_updates_ > limits::tacview_points)
      refuse(lines_.place(), "more than the limit of {} updates of one aircraft", limits::tacview_points);
    kept_[id].push_back(object.latest);
  }

  std::uint64_t choose() {
    if (wanted_id_ && kept_.contains(*wanted_id_)) return *wanted_id_;
    const bool any_aircraft = std::ranges::any_of(objects_, [](const auto& entry) { return entry.second.aircraft; });
    std::vector<std::uint64_t> aircraft;
    std::vector<std::uint64_t> named;
    for (const auto& [id, object] : objects_) {
      if (any_aircraft ? object.aircraft : !object.typed) aircraft.push_back(id);
      if (is_named(object)) named.push_back(id);
    }
    const auto& fitting = wanted_.empty() ? aircraft : named;
    if (fitting.size() == 1 && kept_.contains(fitting[0])) return fitting[0];
    if (aircraft.empty()) refuse(lines_.name(), "the Tacview recording holds no aircraft");
    if (fitting.empty())
      refuse(lines_.name(), "there is no aircraft {}; --object takes one of these ids:{}", quote(wanted_),
             list(aircraft));
    throw ChoiceNeeded(ChoiceNeeded::Missing::aircraft, lines_.name(),
                       fmt::format("a Tacview recording of {} aircraft{}; choose one by its id with --object:{}",
                                   fitting.size(), wanted_.empty() ? "" : " called " + quote(wanted_), list(fitting)));
  }

  std::string list(const std::vector<std::uint64_t>& ids) {
    constexpr std::size_t most = 500;
    std::string text;
    for (std::size_t i = 0; i < std::min(ids.size(), most); ++i) {
      const AcmiObject& object = objects_[ids[i]];
      text += fmt::format("\n  {:>8x}  {:16}  {:24}  {:.0f} to {:.0f} s", ids[i], object.name, object.pilot,
                          object.first_s, object.latest.point.time_s);
    }
    return ids.size() > most ? text + fmt::format("\n  and {} more", ids.size() - most) : text;
  }

  /// Frames may come in any order, and an object may be updated twice in one.
  void put_in_order(std::vector<Flight::Update>& updates) const {
    std::ranges::stable_sort(updates, {}, [](const Flight::Update& update) { return update.point.time_s; });
    std::size_t count = 0;
    for (Flight::Update update : updates) {
      update.point.latitude_deg += reference_latitude_deg_;
      if (count > 0 && updates[count - 1].point.time_s == update.point.time_s) update.moved |= updates[--count].moved;
      updates[count++] = update;
    }
    updates.resize(count);
  }

  LineReader& lines_;
  std::string wanted_;
  std::string wanted_key_;
  std::optional<std::uint64_t> wanted_id_;
  std::map<std::uint64_t, AcmiObject> objects_;
  std::map<std::uint64_t, std::vector<Flight::Update>> kept_;
  std::size_t kept_updates_ = 0;
  double time_s_ = 0;
  double reference_latitude_deg_ = 0;  ///< The reference longitude makes no difference to G.
  std::string joined_;
  Cells fields_;
  Flight flight_;
};

}  // namespace

Flight read_acmi(LineReader& lines, const std::string& wanted) { return AcmiReader(lines, wanted).read(); }

}  // namespace bioconaid::formats
