const OPS = ['READ', 'WRITE', 'ERASE'];
const ROWS = 2000;

/** The log of a test bench that gets `op` right, and `size` and `bank` wrong. */
export function wrongLog(): File {
  let state = 1;
  const below = (count: number): number => {
    state = (state * 48271) % 0x7fffffff;
    return Math.floor((state / 0x7fffffff) * count);
  };
  const lines = Array.from({ length: ROWS }, (_, row) => {
    const ticket = below(100);
    const op = OPS[ticket < 40 ? 0 : ticket < 90 ? 1 : 2];
    return `[${row * 10}] driver: op=${op} size=${below(256) % 200} bank=${below(8)}\n`;
  });
  return new File(['Running test smoke\n', ...lines], 'smoke.log');
}
