/* A model keeps all of its memory on one chain, so a build that fails has nothing to undo. */
#include <stdlib.h>
#include <string.h>

#include "rvs_internal.h"

union rvs_block {
  union rvs_block *next;
  uint64_t alignment;
};

void *rvs_allocate(rvs_model *model, size_t bytes) {
  union rvs_block *block = (union rvs_block *)calloc(1, sizeof *block + bytes);
  if (!block) {
    rvs_fail_out_of_memory(model);
    return NULL;
  }
  block->next = model->blocks;
  model->blocks = block;
  return block + 1;
}

void *rvs_duplicate(rvs_model *model, const void *original, size_t bytes) {
  void *copy = rvs_allocate(model, bytes);
  return copy ? memcpy(copy, original, bytes) : NULL;
}

void rvs_free_blocks(rvs_model *model) {
  while (model->blocks) {
    union rvs_block *block = model->blocks;
    model->blocks = block->next;
    free(block);
  }
}
