// A host written against release 0.1 that uses every public name in the installed headers. It flies on the server at
// the argument HOST:PORT, and prints lines of NAME VALUE.

#include <chrono>
#include <cstdio>
#include <thread>
#include <utility>

#include "client_stub/client.hpp"
#include "client_stub/link.hpp"
#include "client_stub/options.hpp"
#include "client_stub/shader/uniforms.hpp"
#include "models/command.hpp"
#include "models/frame.hpp"
#include "models/reply.hpp"
#include "models/visual_field.hpp"

#define SHOW(value) std::printf("%s %.12g\n", #value, static_cast<double>(value))
#define REQUIRE(...) ((__VA_ARGS__) ? void() : throw std::logic_error("failed: " #__VA_ARGS__))

namespace {

namespace client = bioconaid::client;
namespace models = bioconaid::models;

template <typename Condition>
void wait_until(Condition condition) {
  for (int tries = 0; !condition(); ++tries) {
    REQUIRE(tries < 10'000);
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
}

template <typename Error, typename Work>
Error thrown_by(Work work) {
  try {
    work();
  } catch (const Error& error) {
    return error;
  }
  throw std::logic_error("failed: nothing was thrown");
}

client::CockpitOptions cockpit_named(const std::string& name) {
  return {.name = name,
          .clock = client::Clock::host,
          .preset = "listing",
          .pilot = "novice",
          .settings = {{"model", "physiological"}, {"suit", "measured"}, {"tick_hz", "50"}},
          .subject = "subject 6"};
}

client::Frame pull(double time_s, bool paused = false) {
  return {.time_s = time_s,
          .signals = {.gz = 5.5, .gx = 0.2, .suit_mmhg = 100, .suit_delta_mmhg = {}, .breathing_mmhg = 5, .emg_v = 0.9},
          .paused = paused,
          .outside_view = false,
          .roll_deg = 75,
          .heading_deg = 90,
          .scene_light = 0.5};
}

/// A pause holds the pilot until the answer has come and any fade is over.
bool is_held_in_full(const client::Reply& reply) {
  return reply.status == models::Status::paused && reply.command.picture.tunnel_opacity == 1;
}

void show(const models::Command& command) {
  const models::Picture& picture = command.picture;
  const models::Field& field = picture.field;
  SHOW(command.state);
  SHOW(command.controls_ignored);
  SHOW(command.pv_mmhg);
  SHOW(command.pvc_mmhg);
  SHOW(command.pvg_mmhg);
  SHOW(command.pvs_mmhg);
  SHOW(command.reserve);
  SHOW(command.fatigue);
  SHOW(command.seconds_to_blackout.value_or(-1));
  SHOW(command.seconds_to_gloc.value_or(-1));
  SHOW(command.gz);
  SHOW(command.suit_mmhg);
  SHOW(command.suit_schedule_mmhg);
  SHOW(command.emg_v);
  SHOW(picture.brightness_center);
  SHOW(picture.brightness_side);
  SHOW(picture.contrast_center);
  SHOW(picture.contrast_side);
  SHOW(picture.saturation);
  SHOW(picture.acuity);
  SHOW(picture.redness);
  SHOW(field.limit_deg);
  SHOW(field.disc_right_deg);
  SHOW(field.disc_up_deg);
  SHOW(field.fovea_deg);
  SHOW(field.half_angle_deg());
  SHOW(field.radius_deg(models::Eye::left, 30));
  SHOW(field.radius_deg(models::Eye::right, 0.6, 0.8));
  SHOW(models::faded(command, 0.5).picture.acuity);
  const std::array<float, 12> uniforms = client::shader_uniforms(picture);
  for (int i = 0; i < 12; ++i) std::printf("uniform_%d %.9g\n", i, uniforms[i]);
}

/// Hosts fill structs in order as well as by name, so a new member must go at the end.
void fill_structs_in_order() {
  const models::Signals signals{2, 3, 4, 5, 6, 7};
  REQUIRE(signals ==
          models::Signals{.gz = 2, .gx = 3, .suit_mmhg = 4, .suit_delta_mmhg = 5, .breathing_mmhg = 6, .emg_v = 7});
  const models::Frame frame{1, signals, true, false, 2, 3, 4};
  REQUIRE(frame.paused && !frame.outside_view && frame.roll_deg == 2 && frame.heading_deg == 3 &&
          frame.scene_light == 4);
  const models::Field field{1, 2, 3, 4};
  REQUIRE(field == models::Field{.limit_deg = 1, .disc_right_deg = 2, .disc_up_deg = 3, .fovea_deg = 4});
  const models::Picture picture{1, 2, 3, 4, 5, 6, 7, 8, field};
  REQUIRE(picture == models::Picture{.brightness_center = 1,
                                     .brightness_side = 2,
                                     .contrast_center = 3,
                                     .contrast_side = 4,
                                     .saturation = 5,
                                     .acuity = 6,
                                     .redness = 7,
                                     .tunnel_opacity = 8,
                                     .field = field});
  const models::Command command{models::State::gloc, picture, true, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
  REQUIRE(command == models::Command{.state = models::State::gloc,
                                     .picture = picture,
                                     .controls_ignored = true,
                                     .pv_mmhg = 1,
                                     .pvc_mmhg = 2,
                                     .pvg_mmhg = 3,
                                     .pvs_mmhg = 4,
                                     .reserve = 5,
                                     .fatigue = 6,
                                     .seconds_to_blackout = 7,
                                     .seconds_to_gloc = 8,
                                     .gz = 9,
                                     .suit_mmhg = 10,
                                     .suit_schedule_mmhg = 11,
                                     .emg_v = 12});
  const models::Reply reply{models::Status::ok, 1, command, true, false};
  REQUIRE(reply.time_s == 1 && reply.emg_flagged && !reply.unloaded_strain && reply.valid());
  const client::Answer answer{reply, "a", "b"};
  REQUIRE(answer.refusal == "a" && answer.warning == "b");
  const client::Health health{true, "a", 1, 2, 3, 4, "b"};
  REQUIRE(health.connections == 1 && health.frames_answered == 2 && health.frames_refused == 3 &&
          health.frames_dropped == 4 && health.problem == "b");
  const client::Endpoint endpoint{"a", "b", "c"};
  REQUIRE(endpoint.address == "a" && endpoint.token == "b" && endpoint.tls_ca_file == "c");
  const client::CockpitOptions options{"a", client::Clock::wall, "b", "c", {}, "d"};
  REQUIRE(options.preset == "b" && options.pilot == "c" && options.subject == "d");
  const client::EmgFormat emg{500, 2, {1}, {2}};
  REQUIRE(emg.channels == 2 && emg.rest[0] == 1 && emg.strain[0] == 2);
  const client::MonitorFormat monitor{"a", 1, {{"b", "c"}}, {{"d", "e"}}};
  REQUIRE(monitor.channels[0].second == "c" && monitor.options.at("d") == "e");
  const models::VisualField eye{1, 2, 3, 4, 5, 6, 7};
  REQUIRE(eye.retina_limit_deg == 1 && eye.intraocular_mmhg == 2 && eye.vessel_closing_mmhg == 3 &&
          eye.disc_offset_deg == 4 && eye.disc_below_deg == 5 && eye.fovea_deg == 6 && eye.fovea_margin_mmhg == 7);
}

void use_the_models() {
  using enum models::State;
  for (const models::State state : {clear, greyout, blackout, gloc, recovering, redout}) {
    std::printf("state_%d %s\n", static_cast<int>(state), std::string(name(state)).c_str());
  }
  using enum models::Status;
  for (const models::Status status : {ok, waiting, stale_input, off, paused, outside_view, server_lost}) {
    std::printf("status_%d %s\n", static_cast<int>(status), std::string(name(status)).c_str());
  }
  const models::VisualField eye;
  SHOW(eye.limit_deg(70));
  SHOW(eye.peripheral_collapse_mmhg());
  SHOW(eye.with_limit(40).half_angle_deg());
  SHOW(models::Field{}.half_angle_deg());
  SHOW(models::tunnel_opacity(85, 91));
  static_assert(models::silence_s + models::fade_s <= 0.5);
  REQUIRE(models::strength_after_silence(0) == 1 && models::strength_after_silence(1) == 0);

  models::check(pull(0));
  thrown_by<std::invalid_argument>([] { models::check({.signals = {.gz = 99}}); });
  models::LevelFlightCheck level_flight;
  REQUIRE(level_flight.warning().empty());
  for (int i = 0; i < 10'000; ++i) level_flight.observe(-1);
  REQUIRE(!level_flight.warning().empty());
}

models::Command fly_by_link(const client::Endpoint& endpoint) {
  client::Link link(endpoint);
  link.connect(cockpit_named("link"));
  for (int i = 0; i <= 20; ++i) link.send(pull(i / 4.0));
  for (int i = 0; i <= 20; ++i) REQUIRE(link.receive().refusal.empty());
  client::Answer answer;
  wait_until([&] {
    link.send(pull(5, true));
    answer = link.receive();
    return is_held_in_full(answer.reply);
  });

  client::Link visitor(endpoint);
  visitor.join("link");
  REQUIRE(visitor.cockpit_id() == link.cockpit_id());
  const std::vector<double> samples{1, -1, 2, -2};
  link.send_emg({.rate_hz = 500, .channels = 2, .rest = {1, 1}, .strain = {9, 9}}, samples);
  visitor.send_signal({.kind = "heart", .rate_hz = 250, .channels = {{"ECG", "mV"}}, .options = {{"ecg", "ECG"}}},
                      samples);
  visitor.end_signals();
  visitor.set_run_sheet({{"run_id", "R5"}});
  link.mark("turn");
  link.set_switches(false, true);
  link.configure({{"model", "classic"}});
  link.reset_pilot();
  thrown_by<std::invalid_argument>([&] { link.configure({{"no_such_setting", "1"}}); });

  visitor.cancel();
  const client::LinkError error = thrown_by<client::LinkError>([&] { visitor.mark("too late"); });
  REQUIRE(error.code() != 0 && client::LinkError(5, "gone").code() == 5);
  static_assert(std::is_base_of_v<std::runtime_error, client::LinkError>);
  return answer.reply.command;
}

models::Command fly_by_client(const client::Endpoint& endpoint) {
  static_assert(std::is_default_constructible_v<client::Client>);
  client::Client cockpit(endpoint, cockpit_named("client"));
  static_assert(noexcept(cockpit.exchange(std::declval<client::Frame>()))&& noexcept(cockpit.reset()));
  wait_until([&] { return cockpit.health().connected; });
  for (int i = 0; i <= 20; ++i) cockpit.exchange(pull(i / 4.0));
  client::Reply reply;
  wait_until([&] { return is_held_in_full(reply = cockpit.exchange(pull(5, true))); });
  cockpit.reset();
  REQUIRE(cockpit.exchange(pull(5, true)).command.state == models::State::clear);
  const client::Health health = std::as_const(cockpit).health();
  REQUIRE(!health.cockpit_id.empty() && health.frames_answered > 20);
  return reply.command;
}

}  // namespace

int main(int, char** argv) try {
  std::printf("default_address %s\n", client::Endpoint{}.address.c_str());
  fill_structs_in_order();
  use_the_models();
  const models::Command command = fly_by_link({.address = argv[1]});
  REQUIRE(fly_by_client({.address = argv[1]}) == command);
  show(command);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
