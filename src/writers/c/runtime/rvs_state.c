/* The state of streams: copied for .copy, saved when the build ends, and put back by a reset. */
#include <string.h>

#include "rvs_internal.h"

static bool has_bag(const rvs_stream *stream) {
  return stream->kind == RVS_POOL && stream->state.list.laid_out;
}

rvs_stream *rvs_copy_stream(rvs_model *model, rvs_stream *original) {
  if (original->kind == RVS_NUMBER) return original;
  rvs_stream *copy = rvs_new_stream(model, original->kind, original->child_count);
  if (!copy) return NULL;
  rvs_stream **children = copy->children;
  *copy = *original;
  copy->children = children;
  copy->bag = NULL;
  if (has_bag(original)) {
    copy->bag = rvs_duplicate(model, original->bag, original->list->bag_bytes);
    if (!copy->bag) return NULL;
  }
  for (uint32_t i = 0; i < copy->child_count; i++) {
    if (!original->children[i]) continue;
    children[i] = rvs_copy_stream(model, original->children[i]);
    if (!children[i]) return NULL;
  }
  return copy;
}

static bool save_stream(rvs_model *model, rvs_stream *stream) {
  stream->saved = stream->state;
  if (has_bag(stream)) {
    stream->saved_bag = rvs_duplicate(model, stream->bag, stream->list->bag_bytes);
    if (!stream->saved_bag) return false;
  }
  for (uint32_t i = 0; i < stream->child_count; i++) {
    if (stream->children[i] && !save_stream(model, stream->children[i])) return false;
  }
  return true;
}

bool rvs_save(rvs_variable *variable) {
  /* Draws at build do not count in messages once the build is over. */
  variable->now.draws = 0;
  variable->saved = variable->now;
  return save_stream(variable->model, variable->stream);
}

/* Puts `variable` in line behind `current`, unless this reset has reached it already. */
static void reach(rvs_variable *variable, rvs_variable *current) {
  if (variable->reset == current->reset) return;
  variable->reset = current->reset;
  variable->next_to_reset = current->next_to_reset;
  current->next_to_reset = variable;
}

static void restore_stream(rvs_stream *stream, rvs_variable *owner) {
  stream->state = stream->saved;
  if (has_bag(stream)) memcpy(stream->bag, stream->saved_bag, stream->list->bag_bytes);
  if (stream->kind == RVS_NAME || rvs_reads_last_value(stream->kind)) {
    reach(stream->state.variable, owner);
  }
  for (uint32_t i = 0; i < stream->child_count; i++) {
    if (stream->children[i]) restore_stream(stream->children[i], owner);
  }
}

/* Variables wait in line, since a circle of memories can be longer than the stack is deep. */
void rvs_restore(rvs_variable *variable) {
  rvs_model *model = variable->model;
  variable->reset = ++model->resets;
  variable->next_to_reset = NULL;
  for (; variable; variable = variable->next_to_reset) {
    variable->now = variable->saved;
    rvs_clear(&variable->failure);
    if (model->at_fault == variable) rvs_model_clear_error(model);
    if (variable->following) reach(variable->following, variable);
    restore_stream(variable->stream, variable);
  }
}
