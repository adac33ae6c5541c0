#include "simulators/bridges/xplane.hpp"

#include <bit>
#include <cstdint>
#include <stdexcept>
#include <utility>

namespace bioconaid::bridges {
namespace {

/// X-Plane calls its variables datarefs. A dataref's index here is its id in the packets.
constexpr std::array<std::string_view, XPlaneDecoder::dataref_count> datarefs{
    "sim/flightmodel/forces/g_axil",   "sim/flightmodel/position/phi",
    "sim/flightmodel/position/psi",    "sim/time/paused",
    "sim/time/is_in_replay",           "sim/graphics/view/view_is_external",
    "sim/graphics/settings/dim_gload", "sim/flightmodel/forces/g_nrml",
    "sim/time/total_flight_time_sec"};
enum DatarefId : std::uint8_t {
  g_axil,
  phi,
  psi,
  is_paused,
  is_in_replay,
  is_external,
  dim_gload,
  g_nrml,
  flight_time
};

std::uint32_t word_at(std::string_view bytes, std::size_t at) {
  std::uint32_t word = 0;
  for (std::size_t i = 0; i < 4; ++i) word |= std::uint32_t{static_cast<unsigned char>(bytes[at + i])} << (8 * i);
  return word;
}

void append_word(std::string& bytes, std::size_t word) {
  for (std::size_t i = 0; i < 4; ++i) bytes += static_cast<char>(word >> (8 * i));
}

}  // namespace

Decoded XPlaneDecoder::read(std::string_view packet) {
  constexpr std::size_t header_bytes = 5;
  constexpr std::size_t pair_bytes = 8;
  if (!packet.starts_with("RREF") || packet.size() % pair_bytes != header_bytes) {
    throw std::invalid_argument("it is not an RREF answer with whole pairs of id and value");
  }
  bool time_came_twice = false;
  for (std::size_t at = header_bytes; at < packet.size(); at += pair_bytes) {
    const std::uint32_t id = word_at(packet, at);
    if (id >= values_.size()) continue;  // An earlier program on this port asked for it.
    values_.at(id) = std::bit_cast<float>(word_at(packet, at + 4));
    if (id == flight_time) time_came_twice = std::exchange(new_time_, true);
    if (id == g_nrml) new_gz_ = true;
  }
  const bool whole = new_time_ && new_gz_;
  if (whole) new_time_ = new_gz_ = false;
  if (whole ? values_[g_nrml] == 0.0F && values_[g_axil] == 0.0F : time_came_twice) {
    throw std::invalid_argument("gz is missing: X-Plane gives no value for sim/flightmodel/forces/g_nrml");
  }
  if (!whole) return {};

  const bool replay = values_[is_in_replay] != 0.0F;
  return {.frame = models::Frame{.time_s = values_[flight_time],
                                 .signals = {.gz = values_[g_nrml], .gx = -values_[g_axil]},  // Its axis points aft.
                                 .paused = values_[is_paused] != 0.0F || replay,
                                 .outside_view = values_[is_external] != 0.0F || replay,
                                 .roll_deg = values_[phi],
                                 .heading_deg = values_[psi]},
          .notice = values_[dim_gload] != 0.0F ? "X-Plane's own G dimming is on; turn it off in its settings" : ""};
}

std::vector<std::string> xplane_requests(int rate_hz) {
  constexpr std::size_t request_bytes = 413;
  std::vector<std::string> requests;
  for (const std::string_view dataref : datarefs) {
    std::string request("RREF\0", 5);
    append_word(request, rate_hz);
    append_word(request, requests.size());
    request.append(dataref).resize(request_bytes);
    requests.push_back(std::move(request));
  }
  return requests;
}

}  // namespace bioconaid::bridges
