/* What rvs_pkg.sv needs beside rvs.h: DPI has no NULL string, and its `bit` is not C's `bool`. */
#include <ctype.h>
#include <stdlib.h>

#include "rvs.h"

#ifdef __cplusplus
extern "C" {
#endif

const char *rvs_dpi_error(rvs_model *model) {
  const char *error = rvs_model_error(model);
  return error ? error : "";
}

unsigned char rvs_dpi_done(rvs_model *model, uint32_t handle) { return rvs_done(model, handle); }

/* A seed in decimal or 0x hex, or -1. A simulator's own %d reads "0x10" as 0 without a word. */
long long rvs_dpi_seed(const char *text) {
  if (!isdigit((unsigned char)text[0])) return -1;
  const bool hex = text[0] == '0' && (text[1] == 'x' || text[1] == 'X');
  char *end;
  const unsigned long long seed = strtoull(text, &end, hex ? 16 : 10);
  return *end == '\0' && seed <= UINT32_MAX ? (long long)seed : -1;
}

#ifdef __cplusplus
}
#endif
