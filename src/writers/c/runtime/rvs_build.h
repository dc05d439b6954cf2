/* The build: depth first and left to right. NULL or false means that the model has the error. */
#ifndef RVS_BUILD_H
#define RVS_BUILD_H

#include "rvs_internal.h"

/* The limits that can depend on the seed. The others were checked when the program was written. */
#define RVS_MOST_NODES (1u << 21)
#define RVS_MOST_DRAW_VISITS (1u << 20)
#define RVS_MOST_BUILD_VISITS (1u << 24)

typedef struct {
  rvs_model *model;
  /* The variable that is being built, and the next of its nodes. */
  rvs_variable *owner;
  const rvs_node *node;
} rvs_builder;

/* rvs_build.c */
bool rvs_build_variable(rvs_variable *variable);
rvs_stream *rvs_build_stream(rvs_builder *builder);
bool rvs_count_nodes(rvs_model *model, uint64_t count, const rvs_node *place);
bool rvs_count_visits(rvs_model *model, uint64_t count, const rvs_node *place);
rvs_draw rvs_draw_at_build(rvs_builder *builder, rvs_stream *stream);
/* Builds a limit, a weight or a count of Expand, and draws it. */
bool rvs_draw_once(rvs_builder *builder, uint32_t *value);

/* rvs_build_list.c */
rvs_stream *rvs_build_list(rvs_builder *builder, const rvs_node *node);
rvs_stream *rvs_build_shape(rvs_builder *builder, const rvs_node *node);

#endif
