/* The calls of rvs.h, but for rvs_model_create, which stands beside the program's tables. */
#include <stdlib.h>
#include <string.h>

#include "rvs_build.h"

static int compare_name(const void *name, const void *variable) {
  return strcmp((const char *)name, (*(rvs_variable *const *)variable)->definition->name);
}

static int compare_variables(const void *first, const void *second) {
  return compare_name((*(rvs_variable *const *)first)->definition->name, second);
}

static bool build(rvs_model *model, uint32_t seed) {
  const uint32_t count = model->program->count;
  model->variables = (rvs_variable *)rvs_allocate(model, count * sizeof(rvs_variable));
  model->by_name = (rvs_variable **)rvs_allocate(model, count * sizeof(rvs_variable *));
  if (!model->variables || !model->by_name) return false;
  model->count = count;
  for (uint32_t i = 0; i < count; i++) {
    rvs_variable *variable = model->by_name[i] = &model->variables[i];
    variable->model = model;
    variable->definition = &model->program->definitions[i];
    variable->now.generator = rvs_named_generator(seed, variable->definition->name);
  }
  qsort(model->by_name, count, sizeof(rvs_variable *), compare_variables);
  /* The whole build has the allowance of one draw, so that rules cannot make it endless. */
  for (uint32_t i = 0; i < count; i++) {
    if (!rvs_build_variable(&model->variables[i])) return false;
  }
  /* Only now, since a variable's build may draw from those before it. */
  for (uint32_t i = 0; i < count; i++) {
    if (!rvs_save(&model->variables[i])) return false;
  }
  return true;
}

static void free_variables(rvs_model *model) {
  for (uint32_t i = 0; i < model->count; i++) rvs_clear(&model->variables[i].failure);
  rvs_free_blocks(model);
  model->count = 0;
  model->at_fault = NULL;
}

rvs_model *rvs_model_of(const rvs_program *program, uint32_t seed) {
  rvs_model *model = (rvs_model *)calloc(1, sizeof *model);
  if (!model) return NULL;
  model->program = program;
  model->built = build(model, seed);
  if (!model->built) free_variables(model);
  return model;
}

void rvs_model_free(rvs_model *model) {
  if (!model) return;
  free_variables(model);
  rvs_clear(&model->error);
  free(model);
}

const char *rvs_model_error(rvs_model *model) {
  if (!model) return "there is no model";
  if (!model->error.set) return NULL;
  return model->error.message ? model->error.message : "out of memory";
}

void rvs_model_clear_error(rvs_model *model) {
  if (!model || !model->built) return;
  rvs_clear(&model->error);
  model->at_fault = NULL;
}

uint32_t rvs_count(rvs_model *model) { return model ? model->count : 0; }

uint32_t rvs_get(rvs_model *model, const char *name) {
  if (!model || !model->built || !name) return 0;
  rvs_variable **found = (rvs_variable **)bsearch(name, model->by_name, model->count,
                                                  sizeof(rvs_variable *), compare_name);
  return found ? (uint32_t)(*found - model->variables) + 1 : 0;
}

static inline rvs_variable *variable_of(rvs_model *model, uint32_t handle, const char *call) {
  if (!model) return NULL;
  if (handle > 0 && handle <= model->count) return &model->variables[handle - 1];
  /* After a failed build every handle is bad, and the build's error is the one that says why. */
  if (model->built) rvs_fail_handle(model, call, handle);
  return NULL;
}

const char *rvs_name(rvs_model *model, uint32_t handle) {
  const rvs_variable *variable = variable_of(model, handle, "rvs_name");
  return variable ? variable->definition->name : "";
}

static inline rvs_draw draw_with_new_allowance(rvs_model *model, rvs_variable *variable) {
  model->allowance.spent = model->allowance.worst_tries = 0;
  return rvs_draw_variable(variable);
}

uint32_t rvs_next(rvs_model *model, uint32_t handle) {
  rvs_variable *variable = variable_of(model, handle, "rvs_next");
  return variable ? (uint32_t)draw_with_new_allowance(model, variable) : 0;
}

void rvs_next_row(rvs_model *model) {
  if (!model || !model->built) return;
  for (const uint32_t *handle = model->program->bench_row; *handle; handle++) {
    if (draw_with_new_allowance(model, &model->variables[*handle - 1]) & RVS_FAULT) return;
  }
}

uint32_t rvs_prev(rvs_model *model, uint32_t handle) {
  const rvs_variable *variable = variable_of(model, handle, "rvs_prev");
  return variable ? (uint32_t)variable->now.last : 0;
}

bool rvs_done(rvs_model *model, uint32_t handle) {
  const rvs_variable *variable = variable_of(model, handle, "rvs_done");
  return variable && (variable->now.last & RVS_IS_DONE);
}

void rvs_reset(rvs_model *model, uint32_t handle) {
  rvs_variable *variable = variable_of(model, handle, "rvs_reset");
  if (variable) rvs_restore(variable);
}
