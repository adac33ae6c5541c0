/* A host written against release 0.1 that uses all of bioconaid.h. It prints lines of NAME VALUE.
 * With the argument HOST:PORT it flies on that server, and otherwise in process. */
#define _POSIX_C_SOURCE 199309L

#include <bioconaid.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define SHOW(value) printf("%s %.12g\n", #value, (double)(value))
#define REQUIRE(condition) ((condition) ? (void)0 : fail(#condition))

/* A newer library must not write past the structs that this host knows. */
static struct {
  bioconaid_reply reply;
  unsigned char after_reply[64];
  bioconaid_health health;
  unsigned char after_health[64];
  bioconaid_error error;
  unsigned char after_error[64];
} out;

static void fail(const char* what) {
  fprintf(stderr, "failed: %s (%s)\n", what, out.error.message);
  exit(1);
}

static void wait_a_little(void) {
  static int waits = 0;
  const struct timespec pause = {0, 10000000};
  if (++waits > 10000) fail("the server's answer never came");
  nanosleep(&pause, NULL);
}

static void exchange(bioconaid_cockpit* cockpit, const bioconaid_frame* frame) {
  REQUIRE(bioconaid_exchange(cockpit, frame, &out.reply, &out.error) == BIOCONAID_OK);
}

static void show_constants(void) {
  printf("results %d,%d,%d,%d\n", BIOCONAID_OK, BIOCONAID_ERROR_INVALID, BIOCONAID_ERROR_UNSUPPORTED,
         BIOCONAID_ERROR_SYSTEM);
  printf("reply_flags %d,%d,%d,%d\n", BIOCONAID_VALID, BIOCONAID_CONTROLS_IGNORED, BIOCONAID_EMG_FLAGGED,
         BIOCONAID_UNLOADED_STRAIN);
  const enum bioconaid_state states[] = {BIOCONAID_STATE_CLEAR, BIOCONAID_STATE_GREYOUT,    BIOCONAID_STATE_BLACKOUT,
                                         BIOCONAID_STATE_GLOC,  BIOCONAID_STATE_RECOVERING, BIOCONAID_STATE_REDOUT};
  const enum bioconaid_status statuses[] = {
      BIOCONAID_STATUS_OK,     BIOCONAID_STATUS_WAITING,      BIOCONAID_STATUS_STALE_INPUT, BIOCONAID_STATUS_OFF,
      BIOCONAID_STATUS_PAUSED, BIOCONAID_STATUS_OUTSIDE_VIEW, BIOCONAID_STATUS_SERVER_LOST};
  for (int i = 0; i < 6; ++i) printf("state_%d %s\n", (int)states[i], bioconaid_state_name(states[i]));
  for (int i = 0; i < 7; ++i) printf("status_%d %s\n", (int)statuses[i], bioconaid_status_name(statuses[i]));
  printf("no_state %s\n", bioconaid_state_name(-1));
  REQUIRE(strchr(bioconaid_version(), '.') != NULL);
}

static void show_reply(const bioconaid_reply* reply) {
  SHOW(reply->flags & 15);
  SHOW(reply->status);
  SHOW(reply->state);
  SHOW(reply->time_s);
  SHOW(reply->brightness_center);
  SHOW(reply->brightness_side);
  SHOW(reply->contrast_center);
  SHOW(reply->contrast_side);
  SHOW(reply->saturation);
  SHOW(reply->acuity);
  SHOW(reply->redness);
  SHOW(reply->tunnel_opacity);
  SHOW(reply->field_half_angle_deg);
  SHOW(reply->field_limit_deg);
  SHOW(reply->field_disc_right_deg);
  SHOW(reply->field_disc_up_deg);
  SHOW(reply->field_fovea_deg);
  SHOW(reply->pv_mmhg);
  SHOW(reply->pvc_mmhg);
  SHOW(reply->pvg_mmhg);
  SHOW(reply->pvs_mmhg);
  SHOW(reply->reserve);
  SHOW(reply->fatigue);
  SHOW(reply->seconds_to_blackout);
  SHOW(reply->seconds_to_gloc);
  SHOW(reply->gz);
  SHOW(reply->suit_mmhg);
  SHOW(reply->suit_schedule_mmhg);
  SHOW(reply->emg_v);
  SHOW(bioconaid_field_radius_deg(reply, BIOCONAID_EYE_LEFT, 30));
  SHOW(bioconaid_field_radius_deg(reply, BIOCONAID_EYE_RIGHT, 30));
  SHOW(bioconaid_field_radius_deg(reply, BIOCONAID_EYE_BOTH, 150));
  float uniforms[12];
  bioconaid_shader_uniforms(reply, uniforms);
  for (int i = 0; i < 12; ++i) printf("uniform_%d %.9g\n", i, uniforms[i]);
}

static void fly(bioconaid_cockpit* cockpit) {
  bioconaid_frame frame = {.size = sizeof frame,
                           .flags = BIOCONAID_HAS_GZ | BIOCONAID_HAS_SUIT | BIOCONAID_HAS_SUIT_DELTA |
                                    BIOCONAID_HAS_BREATHING | BIOCONAID_HAS_EMG | BIOCONAID_HAS_ROLL |
                                    BIOCONAID_HAS_HEADING | BIOCONAID_HAS_SCENE_LIGHT,
                           .gz = 5.5,
                           .gx = 0.2,
                           .suit_mmhg = 100,
                           .suit_delta_mmhg = -200,
                           .breathing_mmhg = 5,
                           .emg_v = 0.9,
                           .roll_deg = 75,
                           .heading_deg = 90,
                           .scene_light = 0.5};
  for (int i = 0; i <= 20; ++i) {
    frame.time_s = i / 4.0;
    exchange(cockpit, &frame);
  }
  /* A pause holds the pilot until the answer has come and any fade is over. */
  frame.flags |= BIOCONAID_PAUSED;
  while (exchange(cockpit, &frame), out.reply.status != BIOCONAID_STATUS_PAUSED || out.reply.tunnel_opacity < 1) {
    wait_a_little();
  }
  show_reply(&out.reply);

  frame.flags ^= BIOCONAID_PAUSED | BIOCONAID_OUTSIDE_VIEW;
  while (frame.time_s += 0.01, exchange(cockpit, &frame), out.reply.status != BIOCONAID_STATUS_OUTSIDE_VIEW) {
    wait_a_little();
  }
  REQUIRE(out.reply.brightness_side == 1);

  REQUIRE(bioconaid_reset(cockpit, NULL) == BIOCONAID_OK);
  frame = (bioconaid_frame){sizeof frame, BIOCONAID_HAS_GZ, frame.time_s, 1};
  while (frame.time_s += 0.01, exchange(cockpit, &frame), out.reply.status != BIOCONAID_STATUS_OK) wait_a_little();
  REQUIRE(out.reply.state == BIOCONAID_STATE_CLEAR && out.reply.reserve == 1);

  frame.gz = 99;
  REQUIRE(bioconaid_exchange(cockpit, &frame, &out.reply, &out.error) == BIOCONAID_ERROR_INVALID);
  REQUIRE(strstr(out.error.message, "gz") != NULL);
}

int main(int argc, char** argv) {
  const bioconaid_setting settings[] = {
      {"preset", "listing"}, {"model", "physiological"}, {"pilot", "novice"},
      {"suit", "measured"},  {"tick_hz", "50"},          {"clock", "host"},
      {"name", "c host"},    {"subject", "subject 5"},   {.name = "server", .value = argv[argc - 1]},
      {"token", ""},         {"tls_ca_file", ""}};
  const bioconaid_setting unknown = {"no_such_setting", "1"};
  bioconaid_cockpit* cockpit = NULL;
  memset(&out, 0x5A, sizeof out);
  out.reply = (bioconaid_reply){.size = sizeof out.reply};
  out.health = (bioconaid_health){.size = sizeof out.health};

  show_constants();
  REQUIRE(bioconaid_open(&unknown, 1, &cockpit, &out.error) == BIOCONAID_ERROR_INVALID && cockpit == NULL);
  REQUIRE(bioconaid_open(settings, argc > 1 ? 11 : 8, &cockpit, &out.error) == BIOCONAID_OK);
  while (REQUIRE(bioconaid_get_health(cockpit, &out.health, NULL) == BIOCONAID_OK), !out.health.connected) {
    wait_a_little();
  }
  fly(cockpit);

  REQUIRE(bioconaid_get_health(cockpit, &out.health, &out.error) == BIOCONAID_OK);
  REQUIRE(out.health.frames_answered > 20 && out.health.frames_refused == 1);
  REQUIRE(out.health.problem[0] != 0);
  REQUIRE(argc > 1 ? out.health.cockpit_id[0] != 0 : out.health.frames_dropped == 0);
  bioconaid_close(cockpit);
  bioconaid_close(NULL);
  for (int i = 0; i < 64; ++i) {
    REQUIRE(out.after_reply[i] == 0x5A && out.after_health[i] == 0x5A && out.after_error[i] == 0x5A);
  }
  return 0;
}
