/* Turns a list's entries as written, or a shape, into entries and their tickets. */
#include <stdlib.h>

#include "rvs_build.h"

typedef struct {
  rvs_entry entry;
  rvs_stream *stream;
} drafted;

/* A list whose length is not known yet. */
typedef struct {
  rvs_builder *builder;
  drafted *entries;
  uint32_t count, capacity;
  uint64_t total;
  bool has_streams;
} draft;

/* The entry is `stream`, or the constant `value` where that is NULL. */
static bool add(draft *list, uint32_t weight, rvs_stream *stream, uint32_t value) {
  if (list->count == list->capacity) {
    list->capacity = 2 * list->capacity + 8;
    void *entries = realloc(list->entries, list->capacity * sizeof *list->entries);
    if (!entries) {
      rvs_fail_out_of_memory(list->builder->model);
      return false;
    }
    list->entries = (drafted *)entries;
  }
  const drafted added = {{list->total += weight, value}, stream};
  list->entries[list->count++] = added;
  if (stream) list->has_streams = true;
  return true;
}

static bool add_members(draft *list, uint32_t weight, const rvs_node *node) {
  rvs_model *model = list->builder->model;
  const uint32_t *members = &model->program->numbers[node->argument];
  if (!rvs_count_nodes(model, members[0], node)) return false;
  for (uint32_t i = 1; i <= members[0]; i++) {
    if (!add(list, weight, NULL, members[i])) return false;
  }
  return true;
}

static bool add_expanded(draft *list, uint32_t weight, const rvs_node *node) {
  rvs_builder *builder = list->builder;
  rvs_model *model = builder->model;
  const bool counted = node->argument == 2;
  uint32_t wanted = UINT32_MAX;
  rvs_stream *operand = rvs_build_stream(builder);
  if (!operand || (counted && !rvs_draw_once(builder, &wanted))) return false;

  /* It stops one draw past what the limits have room for, and counting then fails. */
  const uint64_t most_nodes = RVS_MOST_NODES - model->nodes;
  const uint64_t most_draws = (RVS_MOST_BUILD_VISITS - model->build_visits) / operand->cost;
  uint64_t drawn = 0;
  while (drawn < wanted && drawn <= most_nodes && drawn <= most_draws) {
    const rvs_draw draw = rvs_draw_at_build(builder, operand);
    if ((draw & RVS_FAULT) || !add(list, weight, NULL, (uint32_t)draw)) return false;
    drawn++;
    if (!counted && (draw & RVS_IS_DONE)) break;
  }
  return rvs_count_nodes(model, drawn, node) &&
         rvs_count_visits(model, drawn * operand->cost, node);
}

static bool add_written(draft *list) {
  rvs_builder *builder = list->builder;
  uint32_t weight = 1;
  if (builder->node->kind == RVS_WEIGHT) {
    builder->node++;
    if (!rvs_draw_once(builder, &weight)) return false;
  }
  if (builder->node->kind == RVS_ENUM) return add_members(list, weight, builder->node++);
  if (builder->node->kind == RVS_EXPAND) return add_expanded(list, weight, builder->node++);
  rvs_stream *stream = rvs_build_stream(builder);
  if (!stream) return false;
  if (stream->kind == RVS_NUMBER) return add(list, weight, NULL, stream->state.number);
  return add(list, weight, stream, 0);
}

static rvs_stream *finish(const draft *from, const rvs_node *node) {
  rvs_model *model = from->builder->model;
  if (from->total == 0) {
    rvs_fail_at(model, node,
                from->count == 0 ? "this list has no entries: it needs one"
                                 : "every weight is 0, so nothing can be picked");
    return NULL;
  }
  rvs_stream *stream = rvs_new_stream(model, node->kind, from->has_streams ? from->count : 0);
  rvs_list *list = (rvs_list *)rvs_allocate(model, sizeof *list);
  rvs_entry *entries = (rvs_entry *)rvs_allocate(model, from->count * sizeof *entries);
  if (!stream || !list || !entries) return NULL;
  stream->list = list;
  list->entries = entries;
  list->count = from->count;
  list->total = from->total;
  for (uint32_t i = 0; i < from->count; i++) {
    rvs_stream *child = from->entries[i].stream;
    const uint32_t cost = 1 + (child ? child->cost : 1);
    entries[i] = from->entries[i].entry;
    if (child) stream->children[i] = child;
    stream->size += child ? child->size : 1;
    if (cost > stream->cost) stream->cost = cost;
  }
  return rvs_index_list(model, list, node->kind) ? stream : NULL;
}

rvs_stream *rvs_build_list(rvs_builder *builder, const rvs_node *node) {
  draft list = {builder, NULL, 0, 0, 0, false};
  uint32_t added = 0;
  while (added < node->argument && add_written(&list)) added++;
  rvs_stream *stream = added == node->argument ? finish(&list, node) : NULL;
  free(list.entries);
  return stream;
}

rvs_stream *rvs_build_shape(rvs_builder *builder, const rvs_node *node) {
  const uint32_t *row = &builder->model->program->numbers[node->argument];
  const uint32_t count = row[0] - 1, low = row[1], *tickets = &row[2];
  if (!rvs_count_nodes(builder->model, count, node)) return NULL;
  draft list = {builder, NULL, 0, 0, 0, false};
  uint32_t added = 0;
  while (added < count && add(&list, tickets[added], NULL, low + added)) added++;
  rvs_stream *stream = added == count ? finish(&list, node) : NULL;
  free(list.entries);
  /* To the limits and the allowance, a shape is one expression. */
  if (stream) stream->size = stream->cost = 1;
  return stream;
}
