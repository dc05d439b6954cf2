/*
 * How Pattern, r{} and pools draw. A pool keeps its tickets in a bag, which is laid out when the
 * first is taken: a deck with each ticket where they are few, and otherwise a tree of counts.
 */
#include "rvs_internal.h"

/* The two bags give different values, so these two numbers decide values. */
#define MOST_TICKETS_PER_ENTRY 64u
#define MOST_TICKETS (1u << 22)

static bool index_sample(rvs_model *model, rvs_list *list) {
  const uint64_t last = list->total - 1;
  while (last >> list->slice_bits >= 128 + 2 * list->count) list->slice_bits++;
  const size_t slices = (size_t)(last >> list->slice_bits) + 1;
  list->guide = (uint32_t *)rvs_allocate(model, slices * sizeof(uint32_t));
  if (!list->guide) return false;
  for (uint32_t slice = 0, entry = 0; slice < slices; slice++) {
    while (list->entries[entry].end <= (uint64_t)slice << list->slice_bits) entry++;
    list->guide[slice] = entry;
  }
  return true;
}

bool rvs_index_list(rvs_model *model, rvs_list *list, rvs_kind kind) {
  if (kind == RVS_SAMPLE || kind == RVS_SHAPE) return index_sample(model, list);
  if (kind != RVS_POOL) return true;
  if (list->total <= MOST_TICKETS && list->total <= MOST_TICKETS_PER_ENTRY * list->count) {
    list->bag_bytes = (size_t)list->total * sizeof(uint32_t);
  } else {
    list->leaves = 1;
    while (list->leaves < list->count) list->leaves *= 2;
    list->bag_bytes = list->leaves * sizeof(uint64_t);
  }
  return true;
}

static void lay_out_deck(const rvs_list *list, uint32_t *deck) {
  for (uint32_t entry = 0, ticket = 0; entry < list->count; entry++) {
    while (ticket < list->entries[entry].end) deck[ticket++] = entry;
  }
}

/* One step of Fisher and Yates's shuffle. The tickets that are left come first. */
static uint32_t take_from_deck(uint32_t *deck, uint64_t left, rvs_generator *generator) {
  if (left == 1) return deck[0];
  const uint64_t place = rvs_below(generator, left);
  const uint32_t entry = deck[place];
  deck[place] = deck[left - 1];
  return deck[left - 1] = entry;
}

/* The tree is a heap from index 1. Each node holds the tickets left under its first child. */
static uint64_t lay_out_tree(const rvs_list *list, uint64_t *tree, uint32_t node) {
  if (node >= list->leaves) {
    const uint32_t entry = node - list->leaves;
    if (entry >= list->count) return 0;
    return list->entries[entry].end - (entry > 0 ? list->entries[entry - 1].end : 0);
  }
  tree[node] = lay_out_tree(list, tree, 2 * node);
  return tree[node] + lay_out_tree(list, tree, 2 * node + 1);
}

static uint32_t take_from_tree(uint64_t *tree, uint32_t leaves, uint64_t ticket) {
  uint32_t node = 1;
  while (node < leaves) {
    const bool second = ticket >= tree[node];
    ticket -= second * tree[node];
    tree[node] -= !second;
    node = 2 * node + second;
  }
  return node - leaves;
}

static bool take_ticket(rvs_stream *stream, rvs_variable *owner) {
  const rvs_list *list = stream->list;
  if (!stream->state.list.laid_out) {
    if (!stream->bag) stream->bag = rvs_allocate(owner->model, list->bag_bytes);
    if (!stream->bag) return false;
    if (list->leaves) lay_out_tree(list, (uint64_t *)stream->bag, 1);
    else lay_out_deck(list, (uint32_t *)stream->bag);
    stream->state.list.laid_out = true;
  }
  const uint64_t left = list->total - stream->state.list.taken++;
  rvs_generator *generator = &owner->now.generator;
  if (list->leaves) {
    const uint64_t ticket = rvs_below(generator, left);
    stream->state.list.current = take_from_tree((uint64_t *)stream->bag, list->leaves, ticket);
  } else {
    stream->state.list.current = take_from_deck((uint32_t *)stream->bag, left, generator);
  }
  return true;
}

static inline rvs_draw draw_entry(rvs_stream *stream, rvs_variable *owner) {
  const uint32_t entry = stream->state.list.current;
  rvs_stream *child = stream->child_count ? stream->children[entry] : NULL;
  const rvs_draw draw =
      child ? child->next(child, owner) : stream->list->entries[entry].value | RVS_IS_DONE;
  stream->state.list.stays = !(draw & RVS_IS_DONE);
  return draw;
}

rvs_draw rvs_next_pattern(rvs_stream *stream, rvs_variable *owner) {
  const rvs_draw draw = draw_entry(stream, owner);
  if (stream->state.list.stays || ++stream->state.list.current < stream->list->count) {
    return draw & ~RVS_IS_DONE;
  }
  stream->state.list.current = 0;
  return draw;
}

rvs_draw rvs_next_sample(rvs_stream *stream, rvs_variable *owner) {
  if (!stream->state.list.stays) {
    const rvs_list *list = stream->list;
    const uint64_t ticket = rvs_below(&owner->now.generator, list->total);
    uint32_t entry = list->guide[ticket >> list->slice_bits];
    while (list->entries[entry].end <= ticket) entry++;
    stream->state.list.current = entry;
  }
  return draw_entry(stream, owner);
}

rvs_draw rvs_next_pool(rvs_stream *stream, rvs_variable *owner) {
  if (!stream->state.list.stays && !take_ticket(stream, owner)) return RVS_FAULT;
  const rvs_draw draw = draw_entry(stream, owner);
  if (stream->state.list.stays || stream->state.list.taken < stream->list->total) {
    return draw & ~RVS_IS_DONE;
  }
  /* A deck goes on from the order that it is in, while a tree has been counted down to nothing. */
  stream->state.list.taken = 0;
  if (stream->list->leaves) stream->state.list.laid_out = false;
  return draw;
}
