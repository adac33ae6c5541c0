/* A whole simulator host in C, with the models in process: it pulls to 6 G, lets go, and prints what it would draw.
 * Settings come in pairs: `example_c_host pilot novice suit standard`. */

#include <bioconaid.h>
#include <stdio.h>

static double load_factor(double time_s) {
  if (time_s < 2.5) return 1.0 + 2.0 * time_s;
  return time_s < 12.0 ? 6.0 : 1.0;
}

int main(int argc, char** argv) {
  bioconaid_setting settings[32];
  size_t count = 0;
  if (argc % 2 == 0 || argc > 2 * 32 + 1) {
    fprintf(stderr, "usage: example_c_host [NAME VALUE]...\n");
    return 2;
  }
  for (int i = 1; i < argc; i += 2) settings[count++] = (bioconaid_setting){argv[i], argv[i + 1]};

  bioconaid_cockpit* cockpit = NULL;
  bioconaid_error error;
  if (bioconaid_open(settings, count, &cockpit, &error) != BIOCONAID_OK) {
    fprintf(stderr, "%s\n", error.message);
    return 2;
  }

  for (int i = 0; i <= 60 * 60; ++i) {
    const double time_s = i / 60.0;
    const bioconaid_frame frame = {
        .size = sizeof frame, .flags = BIOCONAID_HAS_GZ, .time_s = time_s, .gz = load_factor(time_s)};
    bioconaid_reply reply = {.size = sizeof reply};
    if (bioconaid_exchange(cockpit, &frame, &reply, &error) != BIOCONAID_OK) fprintf(stderr, "%s\n", error.message);

    if (i % 60 == 0) {
      printf("%4.1f s  %.1f G  field %3.0f deg  brightness %.2f  %s\n", time_s, frame.gz, reply.field_half_angle_deg,
             reply.brightness_center, bioconaid_state_name(reply.state));
    }
  }
  bioconaid_close(cockpit);
  return 0;
}
