#include "rvs_random.h"

#define WORDS ((uint64_t)1 << 32)

static uint32_t rotate(uint32_t word, int bits) { return word << bits | word >> (32 - bits); }

/* Four of ChaCha's quarter rounds. */
static void absorb(uint32_t state[4], uint32_t word) {
  uint32_t a = state[0] ^ word, b = state[1], c = state[2], d = state[3];
  for (int round = 0; round < 4; round++) {
    d = rotate(d ^ (a += b), 16);
    b = rotate(b ^ (c += d), 12);
    d = rotate(d ^ (a += b), 8);
    b = rotate(b ^ (c += d), 7);
  }
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = d;
}

rvs_generator rvs_named_generator(uint32_t seed, const char *name) {
  /* The first 128 bits of the fraction of pi. */
  uint32_t state[4] = {0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344};
  uint32_t length = 0;
  absorb(state, seed);
  while (name[length]) absorb(state, (unsigned char)name[length++]);
  absorb(state, ~length);
  /* A state of all zeros would never leave zero. */
  if ((state[0] | state[1] | state[2] | state[3]) == 0) state[3] = 1;
  const rvs_generator generator = {state[0] * WORDS + state[1], state[2] * WORDS + state[3], 0,
                                   false};
  return generator;
}

/* The high word of word * size, taken again while the low word is among the top 2^32 mod size. */
static uint64_t word_below(rvs_generator *generator, uint64_t size) {
  for (;;) {
    const uint64_t product = rvs_word(generator) * size;
    const uint32_t from_top = ~(uint32_t)product;
    if (size == WORDS || from_top >= size || from_top >= WORDS % size) return product >> 32;
  }
}

/* One digit in base 2^32 of pure-rand's uniformInt, which reads a word as signed and adds 2^31. */
static uint64_t digit_below(rvs_generator *generator, uint64_t size) {
  for (;;) {
    const uint64_t word = rvs_word(generator) ^ 0x80000000u;
    if (word < WORDS / size * size) return word % size;
  }
}

uint64_t rvs_large_below(rvs_generator *generator, uint64_t size) {
  if (size <= WORDS) return word_below(generator, size);
  for (;;) {
    const uint64_t high = digit_below(generator, size / WORDS + 1);
    const uint64_t value = high * WORDS + digit_below(generator, WORDS);
    if (value < size) return value;
  }
}
