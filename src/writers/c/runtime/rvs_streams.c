/* How each kind of stream draws, lists and rules aside. */
#include "rvs_internal.h"

static rvs_draw next_name(rvs_stream *stream, rvs_variable *owner) {
  (void)owner;
  return rvs_draw_variable(stream->state.variable);
}

static rvs_draw next_prev(rvs_stream *stream, rvs_variable *owner) {
  (void)owner;
  return stream->state.variable->now.last;
}

/* A look, or a .prev on a circle. */
static rvs_draw next_look(rvs_stream *stream, rvs_variable *owner) {
  return next_prev(stream, owner) | RVS_IS_DONE;
}

static rvs_draw next_trial(rvs_stream *stream, rvs_variable *owner) {
  (void)owner;
  return stream->state.variable->trial | RVS_IS_DONE;
}

static rvs_draw next_range(rvs_stream *stream, rvs_variable *owner) {
  const uint64_t offset = rvs_below(&owner->now.generator, stream->state.range.size);
  return (stream->state.range.low + offset) | RVS_IS_DONE;
}

static rvs_draw next_done(rvs_stream *stream, rvs_variable *owner) {
  return rvs_draw_stream(stream->children[0], owner) | RVS_IS_DONE;
}

static rvs_draw next_once(rvs_stream *stream, rvs_variable *owner) {
  if (!stream->state.once.drawn) {
    const rvs_draw draw = rvs_draw_stream(stream->children[0], owner);
    if (draw & RVS_FAULT) return draw;
    stream->state.once.value = (uint32_t)draw;
    stream->state.once.drawn = true;
  }
  return stream->state.once.value | RVS_IS_DONE;
}

static rvs_draw next_unary(rvs_stream *stream, rvs_variable *owner) {
  const rvs_draw draw = rvs_draw_stream(stream->children[0], owner);
  const uint32_t value = (uint32_t)draw;
  return (draw - value) | (stream->kind == RVS_NEGATE ? 0u - value : ~value);
}

static rvs_draw next_binary(rvs_stream *stream, rvs_variable *owner) {
  const rvs_draw left = rvs_draw_stream(stream->children[0], owner);
  if (left & RVS_FAULT) return left;
  const rvs_draw right = rvs_draw_stream(stream->children[1], owner);
  if (right & RVS_FAULT) return right;
  stream->state.binary.left |= left & RVS_IS_DONE;
  stream->state.binary.right |= right & RVS_IS_DONE;
  const rvs_draw done = stream->state.binary.left & stream->state.binary.right;
  const uint32_t a = (uint32_t)left, b = (uint32_t)right;
  switch (stream->kind) {
  case RVS_MULTIPLY: return done | (a * b);
  case RVS_ADD: return done | (a + b);
  case RVS_SUBTRACT: return done | (a - b);
  case RVS_SHIFT_LEFT: return done | (a << b % 32);
  case RVS_SHIFT_RIGHT: return done | (a >> b % 32);
  case RVS_AND: return done | (a & b);
  case RVS_XOR: return done | (a ^ b);
  case RVS_OR: return done | (a | b);
  case RVS_MIN: return done | (a < b ? a : b);
  case RVS_MAX: return done | (a < b ? b : a);
  default:
    if (b != 0) return done | (stream->kind == RVS_DIVIDE ? a / b : a % b);
    rvs_fail_at(owner->model, stream->place, "division by zero");
    return RVS_FAULT;
  }
}

static rvs_draw next_compare(rvs_stream *stream, rvs_variable *owner) {
  const rvs_draw left = rvs_draw_stream(stream->children[0], owner);
  if (left & RVS_FAULT) return left;
  const rvs_draw right = rvs_draw_stream(stream->children[1], owner);
  if (right & RVS_FAULT) return right;
  /* With its top bit flipped, a signed value has its place in the unsigned order. */
  const uint32_t comparison = stream->state.number, flip = comparison & RVS_SIGNED ? 1u << 31 : 0;
  const uint32_t a = (uint32_t)left ^ flip, b = (uint32_t)right ^ flip;
  return (comparison >> ((a >= b) + (a > b)) & 1) | RVS_IS_DONE;
}

static rvs_draw next_inside(rvs_stream *stream, rvs_variable *owner) {
  const rvs_draw draw = rvs_draw_stream(stream->children[0], owner);
  if (draw & RVS_FAULT) return draw;
  const uint32_t value = (uint32_t)draw, *limits = stream->state.row + 1;
  for (uint32_t first = 0, end = stream->state.row[0] / 2; first < end;) {
    const uint32_t middle = (first + end) / 2;
    if (value < limits[2 * middle]) end = middle;
    else if (value > limits[2 * middle + 1]) first = middle + 1;
    else return 1 | RVS_IS_DONE;
  }
  return RVS_IS_DONE;
}

static rvs_draw next_choice(rvs_stream *stream, rvs_variable *owner) {
  const rvs_draw holds = rvs_draw_stream(stream->children[0], owner);
  if (holds & RVS_FAULT) return holds;
  return rvs_draw_stream(stream->children[(uint32_t)holds ? 1 : 2], owner);
}

/* The children are the offset, the increment and the count. */
static rvs_draw next_sequence(rvs_stream *stream, rvs_variable *owner) {
  if (stream->state.sequence.left == 0) {
    uint32_t drawn[3];
    for (int i = 0; i < 3; i++) {
      const rvs_draw draw = rvs_draw_stream(stream->children[i], owner);
      if (draw & RVS_FAULT) return draw;
      drawn[i] = (uint32_t)draw;
    }
    if (drawn[2] == 0) {
      rvs_fail_at(owner->model, stream->place, "a `Sequence`'s count must be at least 1, but is 0");
      return RVS_FAULT;
    }
    stream->state.sequence.value = drawn[0];
    stream->state.sequence.increment = drawn[1];
    stream->state.sequence.left = drawn[2];
  }
  const uint32_t value = stream->state.sequence.value;
  stream->state.sequence.value += stream->state.sequence.increment;
  return value | (--stream->state.sequence.left == 0 ? RVS_IS_DONE : 0);
}

rvs_stream *rvs_new_stream(rvs_model *model, rvs_kind kind, uint32_t child_count) {
  rvs_stream *stream =
      (rvs_stream *)rvs_allocate(model, sizeof *stream + child_count * sizeof(rvs_stream *));
  if (!stream) return NULL;
  stream->kind = kind;
  stream->size = stream->cost = 1;
  stream->child_count = child_count;
  stream->children = (rvs_stream **)(stream + 1);
  switch (kind) {
  case RVS_NUMBER:
  case RVS_WHERE: break;
  case RVS_NAME: stream->next = next_name; break;
  case RVS_PREV: stream->next = next_prev; break;
  case RVS_LOOK:
  case RVS_MEMORY_PREV:
  case RVS_MEMORY_LOOK: stream->next = next_look; break;
  case RVS_TRIAL: stream->next = next_trial; break;
  case RVS_RANGE: stream->next = next_range; break;
  case RVS_DONE: stream->next = next_done; break;
  case RVS_ONCE: stream->next = next_once; break;
  case RVS_NEGATE:
  case RVS_INVERT: stream->next = next_unary; break;
  case RVS_COMPARE: stream->next = next_compare; break;
  case RVS_INSIDE: stream->next = next_inside; break;
  case RVS_CHOICE: stream->next = next_choice; break;
  case RVS_RULE: stream->next = rvs_next_rule; break;
  case RVS_FIELD: stream->next = rvs_next_field; break;
  case RVS_SEQUENCE: stream->next = next_sequence; break;
  case RVS_PATTERN: stream->next = rvs_next_pattern; break;
  case RVS_SHAPE:
  case RVS_SAMPLE: stream->next = rvs_next_sample; break;
  case RVS_POOL: stream->next = rvs_next_pool; break;
  default: stream->next = next_binary;
  }
  return stream;
}
