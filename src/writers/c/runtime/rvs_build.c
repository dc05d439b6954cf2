#include "rvs_build.h"

bool rvs_count_nodes(rvs_model *model, uint64_t count, const rvs_node *place) {
  if ((model->nodes += count) <= RVS_MOST_NODES) return true;
  rvs_fail_at(model, place,
              "the program grows past 2,097,152 expressions once copies and lists are expanded");
  return false;
}

bool rvs_count_visits(rvs_model *model, uint64_t count, const rvs_node *place) {
  if ((model->build_visits += count) <= RVS_MOST_BUILD_VISITS) return true;
  rvs_fail_at(model, place,
              "limits, weights and `Expand` take more than 16,777,216 steps to draw at build");
  return false;
}

rvs_draw rvs_draw_at_build(rvs_builder *builder, rvs_stream *stream) {
  const rvs_draw draw = rvs_draw_stream(stream, builder->owner);
  if ((draw & RVS_FAULT) && !(draw & RVS_NAMED)) rvs_fail_building(builder->owner);
  return draw;
}

bool rvs_draw_once(rvs_builder *builder, uint32_t *value) {
  const rvs_node *place = builder->node;
  rvs_stream *stream = rvs_build_stream(builder);
  if (!stream || !rvs_count_visits(builder->model, stream->cost, place)) return false;
  const rvs_draw draw = rvs_draw_at_build(builder, stream);
  *value = (uint32_t)draw;
  return !(draw & RVS_FAULT);
}

static rvs_stream *new_number(rvs_model *model, uint32_t value) {
  rvs_stream *stream = rvs_new_stream(model, RVS_NUMBER, 0);
  if (stream) stream->state.number = value;
  return stream;
}

/* A name, with .prev, with .copy or alone. */
static rvs_stream *build_use(rvs_model *model, const rvs_node *node) {
  rvs_variable *variable = &model->variables[node->argument];
  if (!rvs_build_variable(variable)) return NULL;
  if (node->kind == RVS_COPY) {
    if (!rvs_count_nodes(model, variable->stream->size - 1, node)) return NULL;
    return rvs_copy_stream(model, variable->stream);
  }
  rvs_stream *stream = rvs_new_stream(model, node->kind, 0);
  if (!stream) return NULL;
  stream->state.variable = variable;
  if (node->kind == RVS_NAME) stream->cost += variable->stream->cost;
  return stream;
}

static rvs_stream *build_range(rvs_builder *builder) {
  uint32_t first, second;
  if (!rvs_draw_once(builder, &first) || !rvs_draw_once(builder, &second)) return NULL;
  if (first == second) return new_number(builder->model, first);
  rvs_stream *stream = rvs_new_stream(builder->model, RVS_RANGE, 0);
  if (!stream) return NULL;
  stream->state.range.low = first < second ? first : second;
  stream->state.range.size = (uint64_t)(first < second ? second - first : first - second) + 1;
  return stream;
}

/* A stream that may draw all of its `count` operands in one draw. A fault is shown at the last. */
static rvs_stream *build_operation(rvs_builder *builder, const rvs_node *node, uint32_t count) {
  rvs_stream *stream = rvs_new_stream(builder->model, node->kind, count);
  if (!stream) return NULL;
  for (uint32_t i = 0; i < count; i++) {
    /* Sequence's offset (0) and increment (1) may be left out. */
    const bool left_out = node->kind == RVS_SEQUENCE && i < 2 && i + 1 >= node->argument;
    stream->place = builder->node;
    rvs_stream *child = left_out ? new_number(builder->model, i) : rvs_build_stream(builder);
    if (!child) return NULL;
    stream->children[i] = child;
    stream->size += child->size;
    stream->cost += child->cost;
  }
  return stream;
}

static rvs_stream *make(rvs_builder *builder, const rvs_node *node) {
  switch (node->kind) {
  case RVS_NUMBER: return new_number(builder->model, node->argument);
  case RVS_NAME:
  case RVS_PREV:
  case RVS_COPY: return build_use(builder->model, node);
  case RVS_RANGE: return build_range(builder);
  case RVS_PATTERN:
  case RVS_SAMPLE:
  case RVS_POOL: return rvs_build_list(builder, node);
  case RVS_DONE:
  case RVS_ONCE:
  case RVS_NEGATE:
  case RVS_INVERT: return build_operation(builder, node, 1);
  case RVS_SEQUENCE: return build_operation(builder, node, 3);
  default: return build_operation(builder, node, 2);
  }
}

rvs_stream *rvs_build_stream(rvs_builder *builder) {
  while (builder->node->kind == RVS_GROUP) builder->node++;
  const rvs_node *node = builder->node++;
  if (!rvs_count_nodes(builder->model, 1, node)) return NULL;
  rvs_stream *stream = make(builder, node);
  if (!stream || stream->cost <= RVS_MOST_DRAW_VISITS) return stream;
  rvs_fail_at(builder->model, node,
              "one draw of this could evaluate more than 1,048,576 expressions");
  return NULL;
}

bool rvs_build_variable(rvs_variable *variable) {
  if (variable->stream) return true;
  rvs_model *model = variable->model;
  rvs_builder builder = {model, variable, &model->program->nodes[variable->definition->first_node]};
  variable->stream = rvs_build_stream(&builder);
  if (!variable->stream) return false;
  /* A bare constant is its own prev before the first draw. */
  if (variable->stream->kind == RVS_NUMBER) variable->now.last = variable->stream->state.number;
  return true;
}
