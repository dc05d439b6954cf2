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

/* A name, with .prev, with .copy or alone, which may be a look. */
static rvs_stream *build_use(rvs_model *model, const rvs_node *node) {
  rvs_variable *variable = &model->variables[node->argument];
  const bool on_circle =
      node->kind == RVS_MEMORY_PREV || node->kind == RVS_MEMORY_LOOK || node->kind == RVS_TRIAL;
  if (!on_circle && !rvs_build_variable(variable)) return NULL;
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

static rvs_stream *build_condition(rvs_builder *builder, const rvs_node *node) {
  rvs_stream *stream = build_operation(builder, node, node->kind == RVS_INSIDE ? 1 : 2);
  if (!stream) return NULL;
  if (node->kind == RVS_COMPARE) stream->state.number = node->argument;
  else stream->state.row = &builder->model->program->numbers[node->argument];
  return stream;
}

static rvs_stream *build_choice(rvs_builder *builder, const rvs_node *node) {
  rvs_stream *stream = build_operation(builder, node, 3);
  if (!stream) return NULL;
  const uint32_t yes = stream->children[1]->cost, no = stream->children[2]->cost;
  stream->cost = 2 + stream->children[0]->cost + (yes > no ? yes : no);
  return stream;
}

/* It only gives the condition a place and a text, so the limits do not count it. */
static rvs_stream *build_where(rvs_builder *builder, const rvs_node *node) {
  rvs_stream *stream = build_operation(builder, node, 1);
  if (!stream) return NULL;
  stream->place = node;
  stream->size--;
  stream->cost--;
  return stream;
}

static rvs_stream *build_rule(rvs_builder *builder, const rvs_node *node) {
  rvs_stream *stream = build_operation(builder, node, 2);
  if (stream) stream->state.variable = builder->owner;
  return stream;
}

static rvs_stream *make(rvs_builder *builder, const rvs_node *node) {
  switch (node->kind) {
  case RVS_NUMBER: return new_number(builder->model, node->argument);
  case RVS_NAME:
  case RVS_COPY:
  case RVS_PREV:
  case RVS_LOOK:
  case RVS_MEMORY_PREV:
  case RVS_MEMORY_LOOK:
  case RVS_TRIAL: return build_use(builder->model, node);
  case RVS_SHAPE: return rvs_build_shape(builder, node);
  case RVS_COMPARE:
  case RVS_INSIDE: return build_condition(builder, node);
  case RVS_CHOICE: return build_choice(builder, node);
  case RVS_RULE: return build_rule(builder, node);
  case RVS_WHERE: return build_where(builder, node);
  case RVS_IMPLIED: return make(builder, builder->node++);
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

static bool check_cost(rvs_model *model, uint64_t cost, const rvs_node *place) {
  if (cost <= RVS_MOST_DRAW_VISITS) return true;
  rvs_fail_at(model, place, "one draw of this could evaluate more than 1,048,576 expressions");
  return false;
}

rvs_stream *rvs_build_stream(rvs_builder *builder) {
  while (builder->node->kind == RVS_GROUP) builder->node++;
  const rvs_node *node = builder->node++;
  const bool counts = node->kind != RVS_IMPLIED && node->kind != RVS_WHERE;
  if (counts && !rvs_count_nodes(builder->model, 1, node)) return NULL;
  rvs_stream *stream = make(builder, node);
  return stream && check_cost(builder->model, stream->cost, node) ? stream : NULL;
}

static bool build_expression(rvs_variable *variable) {
  rvs_model *model = variable->model;
  rvs_builder builder = {model, variable, &model->program->nodes[variable->definition->first_node]};
  variable->stream = rvs_build_stream(&builder);
  if (!variable->stream) return false;
  /* A bare constant is its own prev before the first draw. */
  if (variable->stream->kind == RVS_NUMBER) variable->now.last = variable->stream->state.number;
  return true;
}

/* A struct with rules is built whole. Its last field holds the rules, and lends its generator. */
static bool build_record(rvs_model *model, const rvs_node *record) {
  const rvs_node *fields = record + 1;
  uint32_t count = 0;
  uint64_t cost = 1;
  for (; fields[count].kind == RVS_FIELD; count++) {
    rvs_variable *field = &model->variables[fields[count].argument];
    if (!build_expression(field)) return false;
    cost += field->stream->cost;
  }

  rvs_variable *last = &model->variables[fields[count - 1].argument];
  rvs_builder builder = {model, last, &fields[count]};
  rvs_stream *holder = rvs_new_stream(model, RVS_FIELD, 1 + record->argument);
  if (!holder) return false;
  for (uint32_t i = 1; i < holder->child_count; i++) {
    holder->children[i] = rvs_build_stream(&builder);
    if (!holder->children[i]) return false;
    cost += holder->children[i]->cost;
  }
  if (!check_cost(model, cost, record)) return false;

  for (uint32_t i = 0; i < count; i++) {
    rvs_variable *field = &model->variables[fields[i].argument];
    rvs_stream *stream = field == last ? holder : rvs_new_stream(model, RVS_FIELD, 1);
    if (!stream) return false;
    stream->children[0] = field->stream;
    stream->cost = (uint32_t)cost;
    field->stream = stream;
    field->now.last = 0;
    field->following = &model->variables[fields[(i + 1) % count].argument];
    field->last_field = last;
  }
  return true;
}

bool rvs_build_variable(rvs_variable *variable) {
  if (variable->stream) return true;
  const rvs_program *program = variable->model->program;
  const uint32_t record = variable->definition->record;
  if (!record) return build_expression(variable);
  return build_record(variable->model, &program->nodes[program->definitions[record].first_node]);
}
