/* Flies the model named by its argument to 7 G, back to level and to -3 G, and prints every byte of every reply. */

#include <bioconaid.h>
#include <stdio.h>

int main(int argc, char** argv) {
  const bioconaid_setting model = {"model", argv[argc - 1]};
  bioconaid_cockpit* cockpit = NULL;
  if (bioconaid_open(&model, 1, &cockpit, NULL) != BIOCONAID_OK) return 1;

  for (int i = 0; i < 90 * 60; ++i) {
    const double time_s = i / 60.0;
    const double gz = time_s < 12.0 ? 1.0 + time_s / 2.0 : time_s < 20.0 ? 7.0 : time_s < 75.0 ? 1.0 : -3.0;
    const bioconaid_frame frame = {.size = sizeof frame, .flags = BIOCONAID_HAS_GZ, .time_s = time_s, .gz = gz};
    bioconaid_reply reply = {.size = sizeof reply};
    if (bioconaid_exchange(cockpit, &frame, &reply, NULL) != BIOCONAID_OK) return 1;
    for (size_t at = 0; at < sizeof reply; ++at) printf("%02x", ((const unsigned char*)&reply)[at]);
    printf(" %s\n", bioconaid_state_name(reply.state));
  }
  bioconaid_close(cockpit);
  return 0;
}
