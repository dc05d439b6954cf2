/* A variable's random stream, and unbiased integers from it. Every constant here decides values. */
#ifndef RVS_RANDOM_H
#define RVS_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

/* xoroshiro128+, of which each step gives the low 32 bits. */
typedef struct {
  uint64_t first, second;
  /* The low half of a word whose high half is spent. */
  uint16_t spare;
  bool has_spare;
} rvs_generator;

rvs_generator rvs_named_generator(uint32_t seed, const char *name);
uint64_t rvs_large_below(rvs_generator *generator, uint64_t size);

static inline uint32_t rvs_word(rvs_generator *generator) {
  const uint64_t first = generator->first, mixed = first ^ generator->second;
  const uint32_t word = (uint32_t)(first + generator->second);
  generator->first = (first << 24 | first >> 40) ^ mixed ^ mixed << 16;
  generator->second = mixed << 37 | mixed >> 27;
  return word;
}

static inline uint32_t rvs_half(rvs_generator *generator) {
  generator->has_spare = !generator->has_spare;
  if (!generator->has_spare) return generator->spare;
  const uint32_t word = rvs_word(generator);
  generator->spare = (uint16_t)word;
  return word >> 16;
}

/* A uniform integer below `size`, which is from 1 to 2^53. A small size takes half a word. */
static inline uint64_t rvs_below(rvs_generator *generator, uint64_t size) {
  if (size > 4096) return rvs_large_below(generator, size);
  const uint32_t small = (uint32_t)size;
  for (;;) {
    const uint32_t product = rvs_half(generator) * small, low = product & 0xffff;
    /* The first test only spares the division. */
    if (low >= small || low >= 0x10000 % small) return product >> 16;
  }
}

#endif
