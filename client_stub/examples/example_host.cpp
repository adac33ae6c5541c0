// A whole simulator host: it pulls to 5 G at 60 frames a second and prints what it would draw.
// Start `bioconaid serve`, then run `example_host [HOST:PORT]`.

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <thread>

#include "client_stub/client.hpp"

int main(int argc, char** argv) {
  using namespace bioconaid;
  client::Client cockpit({.address = argc > 1 ? argv[1] : "127.0.0.1:19810"}, {.name = "example host"});

  const auto start = std::chrono::steady_clock::now();
  for (int frame = 0; frame <= 10 * 60; ++frame) {
    const double time_s = frame / 60.0;
    const double gz = std::min(1.0 + 2.0 * time_s, 5.0);

    const client::Reply reply = cockpit.exchange({.time_s = time_s, .signals = {.gz = gz}});

    const models::Picture& picture = reply.command.picture;
    if (frame % 30 == 0) {
      std::printf("%4.1f s  %.1f G  field %3.0f deg  brightness %.2f  %s (%s)\n", time_s, gz,
                  picture.field.half_angle_deg(), picture.brightness_center, name(reply.command.state).data(),
                  name(reply.status).data());
    }
    std::this_thread::sleep_until(start + std::chrono::duration<double>(time_s));
  }
  std::fprintf(stderr, "%s\n", cockpit.health().problem.c_str());
  return cockpit.health().connected ? 0 : 1;
}
