#include "lib/formats/devices/device_header.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "lib/formats/limits.hpp"
#include "lib/formats/units.hpp"
#include "lib/text/letter_case.hpp"

namespace bioconaid::formats {
namespace {

using Preamble = std::vector<std::string_view>;

/// Returns the rest of the first line that contains `label`. The label must be in lower case.
std::optional<std::string_view> text_after(const Preamble& lines, std::string_view label) {
  for (const std::string_view line : lines) {
    const std::size_t at = lower_case(line).find(label);
    if (at != std::string::npos) return trim(line.substr(at + label.size()));
  }
  return std::nullopt;
}

/// The number that follows `label` closely, or 0.
double number_after(const Preamble& lines, std::string_view label) {
  std::string_view text = text_after(lines, label).value_or("");
  const std::size_t start = text.find_first_of("0123456789");
  if (start > 12) return 0;
  const bool kilo = lower_case(text).find("khz") != std::string::npos;
  text = text.substr(start, text.find_first_not_of("0123456789.,eE+", start) - start);
  text = text.substr(0, text.find_last_of("0123456789") + 1);
  return parse_number(text, '.').value_or(parse_number(text, ',').value_or(0)) * (kilo ? 1000 : 1);
}

int converter_bits(double stated) { return stated >= 1 && stated <= 32 ? static_cast<int>(stated) : 0; }

void add_opensignals_device(const nlohmann::ordered_json& device, DeviceHeader& header) {
  using Names = std::vector<std::string>;
  const auto columns = device.at("column").get<Names>();
  const auto labels = device.value("label", Names{});
  const auto sensors = device.value("sensor", Names{});
  const auto bits = device.value("resolution", std::vector<double>{});
  const bool raw = !device.contains("convertedValues") || device["convertedValues"] == 0;
  header.rate_hz = device.at("sampling rate").get<double>();

  // The analogue channels come last. BITalino gives a resolution for every column, biosignalsplux for these alone.
  const std::size_t first = columns.size() - std::min(columns.size(), std::max(labels.size(), sensors.size()));
  for (std::size_t i = 0; i < columns.size() && header.channels.size() <= limits::columns; ++i) {
    ChannelDescription& channel =
        header.channels.emplace_back(ChannelDescription{.name = columns[i], .is_signal = i >= first});
    if (i < first) continue;
    const std::size_t analogue = i - first;
    if (analogue < sensors.size() && std::ranges::count(sensors, sensors[analogue]) == 1 &&
        sensors[analogue] != "RAW") {
      channel.alias = std::exchange(channel.name, sensors[analogue]);
    }
    const std::size_t bits_index = bits.size() == columns.size() ? i : analogue;
    if (raw) channel.unit = "counts";
    if (raw && bits_index < bits.size()) channel.bits = converter_bits(bits[bits_index]);
  }
}

DeviceHeader opensignals_header(const Preamble& lines, const std::string& file_name) {
  const auto line = std::ranges::find_if(lines, [](auto text) { return text.find('{') != text.npos; });
  if (line == lines.end()) refuse(file_name, "the OpenSignals header lacks its line of settings");
  DeviceHeader header{.format = "OpenSignals text"};
  try {
    const auto shallow = [&](int depth, auto, auto&) {
      if (depth > 16) refuse(file_name, "the OpenSignals header is nested too deeply");
      return true;
    };
    const auto devices = nlohmann::ordered_json::parse(line->substr(line->find('{')), shallow);
    std::vector<const nlohmann::ordered_json*> in_order;
    for (const auto& device : devices) in_order.push_back(&device);
    std::ranges::stable_sort(in_order, {}, [](const auto* device) { return device->value("position", 0.0); });
    for (const auto* device : in_order) add_opensignals_device(*device, header);
  } catch (const nlohmann::json::exception& error) {
    refuse(file_name, "the OpenSignals header is damaged: {}", quote(error.what()));
  }
  return header;
}

DeviceHeader openbci_header(const Preamble& lines, const Table& table) {
  DeviceHeader header{.format = "OpenBCI text", .rate_hz = number_after(lines, "sample rate")};
  const double count = number_after(lines, "number of channels");
  const bool named = table.columns()[0].key == "sampleindex";  // Before version 5 there is no row of names.
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    std::string name = named ? table.columns()[i].heading : i == 0 ? "Sample Index" : "";
    if (!named && i > 0 && static_cast<double>(i) <= (count > 0 ? count : 8))
      name = fmt::format("EXG Channel {}", i - 1);
    const bool exg = name.starts_with("EXG");
    header.channels.push_back({.name = name,
                               .unit = exg                         ? "uV"
                                       : name.starts_with("Accel") ? "g"
                                                                   : "",
                               .is_signal = exg});
  }
  return header;
}

DeviceHeader biosppy_header(const Preamble& lines, const Table& table) {
  DeviceHeader header{.format = "BioSPPy text", .rate_hz = number_after(lines, "sampling rate")};
  Cells labels;
  const std::string_view label_line = text_after(lines, "labels:=").value_or("");
  split_cells(label_line, '\t', labels);
  if (labels.size() < table.columns().size()) split_cells(label_line, ' ', labels);
  labels.resize(table.columns().size());
  const std::string unit = normalize_unit(text_after(lines, "units:=").value_or(""));
  if (unit_factor(unit, Quantity::time_s)) header.rate_hz = 0;  // Beat intervals: the stated rate is that of the ECG.
  const int bits = unit.empty() ? converter_bits(number_after(lines, "resolution")) : 0;
  for (const std::string_view label : labels) {
    header.channels.push_back({.name = std::string(label), .unit = bits > 0 ? "counts" : unit, .bits = bits});
  }
  return header;
}

/// Lines such as "Channel 5: 'FX', 329 values, engineering units: deg, ... from 50 to 1000 samples per second."
DeviceHeader datalog_header(const Preamble& lines) {
  DeviceHeader header{.format = "Biometrics DataLOG text"};
  for (const std::string_view line : lines) {
    const std::size_t open = line.find('\'');
    if (open == std::string_view::npos || line.find(" values") == std::string_view::npos) continue;
    const std::string_view unit = text_after({line}, "engineering units:").value_or("");
    header.channels.push_back({.name = std::string(line.substr(open + 1, line.find('\'', open + 1) - open - 1)),
                               .unit = normalize_unit(unit.substr(0, unit.find(','))),
                               .is_signal = !line.starts_with("Digital")});
    if (const auto rates = text_after({line}, "extrapolated from")) header.rate_hz = number_after({*rates}, " to ");
  }
  return header;
}

}  // namespace

DeviceHeader read_device_header(const Table& table) {
  const std::vector<std::string> preamble = table.preamble();
  const Preamble lines(preamble.begin(), preamble.end());
  DeviceHeader header;
  if (text_after(lines, "opensignals text file")) {
    header = opensignals_header(lines, table.name());
  } else if (text_after(lines, "%openbci")) {
    header = openbci_header(lines, table);
  } else if (text_after(lines, "simple text format")) {
    header = biosppy_header(lines, table);
  } else if (text_after(lines, "values, engineering units:")) {
    header = datalog_header(lines);
  } else {
    for (const char* label : {"sampling rate", "sample rate", "sampling frequency", "sample_rate", "sampling_rate",
                              "samplerate", "rate_hz"}) {
      if (header.rate_hz == 0) header.rate_hz = number_after(lines, label);
    }
  }
  if (header.rate_hz != 0 && !(header.rate_hz >= 1 / limits::rate_hz && header.rate_hz <= limits::rate_hz)) {
    refuse(table.name(), "the header gives a rate of {} Hz, which cannot be right", header.rate_hz);
  }
  return header;
}

}  // namespace bioconaid::formats
