/*
 * Runs the steps on standard input, each "ACTION SLOT NAME NUMBER", and prints a line for each.
 * See steps.js, which does the same with the library.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "rvs.h"

extern rvs_model *(*const creators[])(uint32_t seed);

int main(void) {
  rvs_model *models[2] = {NULL, NULL};
  char action[8], name[256];
  unsigned slot;
  uint32_t number;
  while (scanf("%7s %u %255s %" SCNu32, action, &slot, name, &number) == 4) {
    if (action[0] == 'c') {
      rvs_model_free(models[slot]);
      models[slot] = creators[atoi(name)](number);
      printf("%" PRIu32, rvs_count(models[slot]));
    } else if (action[0] == 'b') {
      uint32_t sum = 0;
      for (; number > 0 && !rvs_model_error(models[slot]); number--) {
        rvs_next_row(models[slot]);
        for (uint32_t handle = 1; handle <= rvs_count(models[slot]); handle++) {
          sum = sum * 31 + rvs_prev(models[slot], handle);
        }
      }
      printf("%" PRIu32, sum);
    } else {
      rvs_model *model = models[slot];
      const uint32_t handle = rvs_get(model, name);
      uint32_t sum = 0;
      if (action[0] == 'r') rvs_reset(model, handle);
      for (; number > 0 && !rvs_model_error(model); number--) {
        sum = sum * 31 + rvs_next(model, handle);
        sum += rvs_done(model, handle);
      }
      printf("%" PRIu32 " %" PRIu32 " %d", sum, rvs_prev(model, handle), rvs_done(model, handle));
    }
    const char *error = rvs_model_error(models[slot]);
    printf(" %s\n", error ? error : "-");
    rvs_model_clear_error(models[slot]);
  }
  rvs_model_free(models[0]);
  rvs_model_free(models[1]);
  return 0;
}
