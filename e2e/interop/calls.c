/* What rvs.h promises beyond values, in C and in C++, on the program in calls.interop.js. */
#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "rvs.h"

static bool says(rvs_model *model, const char *text) {
  return rvs_model_error(model) && strstr(rvs_model_error(model), text);
}

static void names(rvs_model *model) {
  assert(rvs_count(model) == 5);
  for (uint32_t handle = 1; handle <= 5; handle++) {
    assert(rvs_get(model, rvs_name(model, handle)) == handle);
  }
  assert(rvs_get(model, "S::int") == 4);
  assert(!rvs_get(model, "int") && !rvs_get(model, "S") && !rvs_get(model, "always::comb"));
  assert(!rvs_get(model, "") && !rvs_get(model, NULL));
  assert(!rvs_model_error(model));
}

static void bad_handles(rvs_model *model) {
  assert(rvs_next(model, 0) == 0 && says(model, "rvs_next: bad handle 0"));
  assert(rvs_prev(model, 6) == 0 && says(model, "rvs_prev: bad handle 6"));
  assert(!rvs_done(model, UINT32_MAX) && says(model, "rvs_done: bad handle 4294967295"));
  rvs_reset(model, 99);
  assert(rvs_next(model, rvs_get(model, "S::int")) == 7 && says(model, "rvs_reset: bad handle 99"));
  rvs_model_clear_error(model);
  assert(!rvs_model_error(model));
}

static void faults(rvs_model *model, rvs_model *other) {
  const uint32_t outer = rvs_get(model, "main"), inner = rvs_get(model, "printf");
  const uint32_t good = rvs_get(model, "S::int");
  assert(rvs_next(model, outer) == 7 && !rvs_model_error(model));
  assert(rvs_next(model, outer) == 0 && rvs_prev(model, outer) == 7);
  puts(rvs_model_error(model));
  assert(!rvs_model_error(other) && rvs_next(other, outer) == 7);

  rvs_reset(model, good);
  rvs_reset(model, inner);
  assert(rvs_next(model, good) == 7 && says(model, "of `main`"));
  rvs_model_clear_error(model);
  assert(rvs_next(model, outer) == 0 && says(model, "of `main`"));
  rvs_reset(model, outer);
  assert(!rvs_model_error(model) && rvs_next(model, outer) == 7);
}

static void without_variables(rvs_model *model, const char *error) {
  assert(rvs_count(model) == 0 && rvs_get(model, "main") == 0);
  assert(!rvs_next(model, 1) && !rvs_prev(model, 1) && !rvs_done(model, 1) && !*rvs_name(model, 1));
  rvs_reset(model, 1);
  rvs_next_row(model);
  rvs_model_clear_error(model);
  assert(says(model, error));
  rvs_model_free(model);
}

int main(void) {
  rvs_model *model = rvs_model_create(GOOD_SEED), *other = rvs_model_create(GOOD_SEED);
  names(model);
  bad_handles(model);
  faults(model, other);
  rvs_model_free(model);
  rvs_model_free(other);
  without_variables(rvs_model_create(BAD_SEED), "every weight is 0");
  without_variables(NULL, "no model");
  return 0;
}
