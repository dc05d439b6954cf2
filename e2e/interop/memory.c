/* Fails the first allocation, then the second, and so on, until a whole run has needed no more. */
#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "rvs.h"

static long until_failure;

void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);

void *__wrap_calloc(size_t count, size_t size) {
  return until_failure-- == 0 ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size) {
  return until_failure-- == 0 ? NULL : __real_realloc(block, size);
}

int main(void) {
  for (long tries = 0;; tries++) {
    until_failure = tries;
    rvs_model *model = rvs_model_create(1);
    for (uint32_t handle = 1; handle <= rvs_count(model); handle++) rvs_next(model, handle);
    const bool failed = until_failure < 0;
    const char *error = rvs_model_error(model);
    assert(failed ? error && (!model || strcmp(error, "out of memory") == 0) : !error);
    rvs_model_free(model);
    if (!failed) return printf("%ld", tries) < 0;
  }
}
