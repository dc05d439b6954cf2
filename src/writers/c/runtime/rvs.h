/*
 * Draws from one Rvs program, bit for bit as Rvs Playground does in the standard dialect.
 *
 *   rvs_model *model = rvs_model_create(seed);
 *   uint32_t len = rvs_get(model, "len");
 *   rvs_next_row(model);
 *   uint32_t value = rvs_prev(model, len);
 *   if (rvs_model_error(model)) puts(rvs_model_error(model));
 *   rvs_model_free(model);
 *
 * No call aborts. Models share nothing, so each thread may have its own.
 */
#ifndef RVS_H
#define RVS_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rvs_model rvs_model;

/*
 * Builds the program under this seed. If that fails, the model has an error and no variables.
 * It is NULL only when memory runs out, and every call below takes NULL too.
 */
rvs_model *rvs_model_create(uint32_t seed);

/* A variable's handle, or 0 where there is no such variable. A field is "S::a". */
uint32_t rvs_get(rvs_model *model, const char *name);

/*
 * Draws the bench's row: once each, in order, the variables that no other variable draws. rvs_prev
 * then reads their values. A fault sets the error and ends the row there.
 */
void rvs_next_row(rvs_model *model);

/* Draws one variable. A fault gives 0 and sets the error, as does every later draw until a reset. */
uint32_t rvs_next(rvs_model *model, uint32_t handle);

/* The last value drawn. */
uint32_t rvs_prev(rvs_model *model, uint32_t handle);

/* Whether the last draw ended a cycle. */
bool rvs_done(rvs_model *model, uint32_t handle);

/* Puts the variable, and all that it reads, back to just after rvs_model_create. */
void rvs_reset(rvs_model *model, uint32_t handle);

/*
 * NULL, or the latest fault: "main.rvs:2:9: division by zero on draw 3 of `x`". It stays through
 * later good draws, until the variable at fault is reset or the error is cleared. The text is the
 * model's, and lasts until the error changes.
 */
const char *rvs_model_error(rvs_model *model);

/* Forgets the error, unless it is that of a failed build. */
void rvs_model_clear_error(rvs_model *model);

void rvs_model_free(rvs_model *model);

/* Handles run from 1 to this count, in the order of the list of variables. */
uint32_t rvs_count(rvs_model *model);

/* A variable's name, or "" for a bad handle. */
const char *rvs_name(rvs_model *model, uint32_t handle);

#ifdef __cplusplus
}
#endif

#endif
