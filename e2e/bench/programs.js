/** A program of ranges, weights, pools and operations in equal parts. */
export function manyVariables(count) {
  const kinds = [
    (i) => `[0, ${i + 9}]`,
    (i) => `r{3: 0, 2: ${i}, 1: [1, 7]}`,
    (i) => `{1, 2, 4, ${i + 8}}`,
    (i) => `(v${i - 3} << 2) + 1`,
  ];
  return Array.from({ length: count }, (_, i) => `v${i} = ${kinds[i % 4](i)};\n`).join('');
}
