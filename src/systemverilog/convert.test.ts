import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ask, check, compile, expected } from '../index.js';
import { runs } from '../testing/programs.js';
import { convert } from './convert.js';

const PACKET = readFileSync(new URL('../testing/packet.sv', import.meta.url), 'utf8');

const read = (text, options = {}) => convert({ files: [{ path: 'a.sv', text }], ...options });
const lineAt = (text, at) => text.slice(0, at).split('\n').length;
const notesOf = (text) => read(text).notes.map(({ message }) => message);
const markedIn = (text) =>
  Array.from(read(text).text.matchAll(/^ *(\w+) = .*\/\/ Incomplete/gm), ([, name]) => name).sort();
/** The definitions alone, on one line. */
const code = (text, options = {}) =>
  read(text, options)
    .text.replace(/\/\/.*/g, '')
    .replace(/\s+/g, ' ')
    .trim();

test('a whole class reads as a person would write it', async () => {
  const { text, notes } = read(PACKET);
  await expect(text).toMatchFileSnapshot('./convert.snapshot.rvs');
  expect(notes).toMatchObject([
    { line: 45, message: expect.stringContaining('more than one `dist`') },
  ]);
  expect(compile(text).warnings).toEqual([]);
});

test.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['the quotes and spaces of a document', (t) => t.replaceAll("'", '’').replaceAll(' ', '\u00a0')],
  ['colour codes', (text) => text.replaceAll('typedef', '\x1b[1;32mtypedef\x1b[0m')],
  ['line numbers', (text) => text.replace(/^/gm, (_, at) => `${lineAt(text, at)}\t`)],
  ['the marks of a diff', (text) => text.replace(/^/gm, '+')],
  ['a Markdown fence', (text) => `\`\`\`systemverilog\n${text}\`\`\`\n`],
])('text with %s converts the same', (_, change) => {
  expect(read(change(PACKET)).text).toBe(read(PACKET).text);
});

describe('with no note', () => {
  test.each([
    // Widths and signs
    [
      'rand bit a; rand logic [0:15] b; rand reg [1:0][2:0] c;',
      'a = [0, 1]; b = [0, 0xffff]; c = [0, 63];',
    ],
    [
      'rand byte a; rand byte unsigned b; rand int c;',
      'a = [0, 255] - 128; b = [0, 255]; c = [0, 0xffff_ffff];',
    ],
    ["rand byte a; a inside {8'hff, 8'sh80, [$:-127]};", 'a = r{1: -1, 2: [-128, -127]};'],
    [
      'rand int unsigned a; a inside {-1, [0:2**31-1]};',
      'a = r{1: 0xffff_ffff, 1 << 31: [0, (1 << 31) - 1]};',
    ],
    ["rand bit [3:0] a; a inside {'0, '1};", 'a = r{0, 0xf};'],
    ['rand bit [63:0] a; a inside {[1:4]};', 'a_hi = 0; a_lo = [1, 4];'],
    ['rand longint a;', 'a_hi = [0, 0xffff_ffff]; a_lo = [0, 0xffff_ffff];'],
    [
      "rand bit [39:0] a; a[39:32] == 8'h80 && (a & 'hf) == 0;",
      'a_hi = 0x80; a_lo = [0, 0xffff_ffff] & ~15;',
    ],
    [
      "rand bit [63:0] a; a inside {[64'hffff_fffe:64'h1_0000_0003]};",
      'a_hi = r{1: 0, 2: 1}; a_lo = a_hi == 0 ? [0xffff_fffe, 0xffff_ffff] : [0, 3];',
    ],
    ['rand bit [127:0] a;', 'a = [0, 0xffff_ffff];'],
    ['rand bit [127:0] a; a inside {[1:4]};', 'a = [1, 4];'],
    ['rand bit [0:7] a; a[0:3] == 1;', 'a = [16, 31];'],
    [
      'rand uvm_active_passive_enum a; a != UVM_PASSIVE;',
      'enum uvm_active_passive_enum { UVM_PASSIVE, UVM_ACTIVE } a = uvm_active_passive_enum::UVM_ACTIVE;',
    ],
    ["rand bit [3:0] a; a inside {4'b1?0?};", 'a = r{1: [8, 9], 1: [0xc, 0xd]};'],
    [
      "a inside {8 'h 1F, 'd1_0, 12'o17, {2'b10, 2'b01}, {3{1'b1}}};",
      'a = r{0x1F, 10, 0xf, 9, 7};',
    ],
    ['a inside {[7:7]};', 'a = 7;'],
    ["`define BITS 8\na inside {`BITS'hf0};", 'a = 0xf0;'],
    ['rand byte a; a inside {["a":"z"]};', 'a = [0x61, 0x7a];'],
    [
      'typedef bit [2:0] t; rand bit [$bits(t):0] a; rand bit [$bits(bit [1:0]) - 1:0] b;',
      'a = [0, 15]; b = [0, 3];',
    ],
    [
      'typedef bit [2:0] t; class c #(type T = bit [1:0], parameter type U = t); rand T a; rand U b; endclass',
      'a = [0, 3]; b = [0, 7];',
    ],
    // Enums
    ['rand enum {A, S[2], T[4:3] = 8} k;', 'enum k_e { A, S0, S1, T4 = 8, T3 } k = r{k_e};'],
    ['typedef enum {N = -1, Z} e; randc e k;', 'enum e { N = 0xffff_ffff, Z = 0 } k = {e};'],
    [
      'typedef enum {A, B = 5, C} e; rand p::e k; k dist {[A:B] := 2, p::C :/ 3};',
      'enum e { A, B = 5, C } k = r{2 * 2: r{e::A, e::B}, 3: e::C};',
    ],
    // Parameters
    ['parameter W = 4, D = 2 ** W; a inside {[0:D-1]};', 'W = 4; D = 1 << W; a = [0, D - 1];'],
    [
      'class c #(int D = 9, W = $clog2(D)); rand bit [W-1:0] a; endclass',
      'W = 4; a = [0, (1 << W) - 1];',
    ],
    ['localparam W = 32; rand bit [W-1:0] a;', 'W = 32; a = [0, 0xffff_ffff >> (32 - W)];'],
    [
      'localparam bit [3:0] P = 20; localparam Q = -7 / 2; a inside {P, Q};',
      'P = 4; Q = -3; a = r{P, Q};',
    ],
    ['`define TOP 2**32 - 1\na inside {[1:`TOP]};', 'TOP = 0xffff_ffff; a = [1, TOP];'],
    [
      'parameter B = 16; a dist {[B:B+3] := 2, [1:B] := 1};',
      'B = 16; a = r{2 * 4: [B, B + 3], B: [1, B]};',
    ],
    ["int ok[] = '{1, 2}; a inside {ok};", 'a = r{1, 2};'],
    [
      'package p; parameter N = 1; endpackage package q; parameter N = 2; endpackage import q::*; a inside {N, p::N};',
      'N = 2; N_2 = 1; a = r{N, N_2};',
    ],
    // Pools
    ['randc bit [7:0] a; a inside {[4:9], 20};', 'a = {Expand(Sequence(4, 6)), 20};'],
    // Several constraints on one variable
    ['a dist {[0:3] :/ 2, [8:11] :/ 1}; a % 2 == 0;', 'a = r{2: [0, 3] & ~1, 1: [8, 11] & ~1};'],
    [
      'rand bit [7:0] a; a[1:0] dist {0 := 1, 3 := 2};',
      'a = r{1: [0, 255] & ~3, 2: ([0, 255] & ~3) + 3};',
    ],
    ['rand bit [3:0] a; $countones(a) == 1;', 'a = r{2: [1, 2], 1: 4, 1: 8};'],
    [
      'class c; rand bit a; extern constraint one; constraint two { soft a == 0; } endclass constraint c::one { soft a == 1; }',
      'a = 0;',
    ],
    ['soft a inside {1}; soft a inside {2};', 'a = 2;'],
    ['rand bit [3:0] a; soft a == 1; a > 5;', 'a = [6, 15];'],
    ['rand bit a; !(a inside {0});', 'a = 1;'],
    ['rand bit [2:0] a; constraint k { a != 1; a != 1 || a < 1; }', 'a = r{1: 0, 6: [2, 7]};'],
    ['rand bit [7:0] a; a[1:0] == 0;', 'a = [0, 255] & ~3;'],
    ['rand bit a, b; constraint k { solve a before b; a inside {0} && b < 1; }', 'a = 0; b = 0;'],
    ['constraint k { a != 0; a < 10; }', 'a = [1, 9];'],
    ['constraint k { a != 0; a < 010; }', 'a = [1, 9];'],
    // Arrays, structs and calls
    [
      'class i; rand bit [2:0] a; endclass class s extends uvm_sequence #(i); task t; req.randomize() with {a > 5;}; endtask endclass',
      'a = [0, 7]; req_a = [6, 7];',
    ],
    ['rand bit m[int unsigned], n[*];', 'm = [0, 1]; n = [0, 1];'],
    [
      'constraint k { q.size() inside {1}; foreach (q[i]) q[i] dist {0, 2}; }',
      'q_size = 1; q = r{0, 2};',
    ],
    ['typedef struct { rand bit b; bit c; } s; rand s a;', 'a_b = [0, 1];'],
    ['typedef struct packed { bit b; bit c; } s; rand s a;', 'a_b = [0, 1]; a_c = [0, 1];'],
    [
      'class p; rand bit [3:0] a; constraint k {a inside {1};} endclass class q extends p; constraint k {a inside {2};} endclass',
      'a = 1; struct q { a = 2; }',
    ],
    // Conditions
    [
      'bit m = 1; rand bit [1:0] a; constraint k { if (m) a == 0; else a dist {2 := 1}; }',
      'm = 1; a = m == 1 ? 0 : 2;',
    ],
    [
      'rand bit a, b; constraint k { solve a before b; a -> b == 1; }',
      'a = [0, 1]; b = a == 1 ? 1 : [0, 1];',
    ],
    ['rand bit a, b; constraint k { a -> b; }', 'a = r{2: 0, 1: 1}; b = a == 1 ? 1 : [0, 1];'],
    [
      'rand bit on, slow; rand bit [3:0] n; constraint k { solve on, slow before n; if (slow) n < 12; if (on) n inside {[1:4]}; else n == 0; }',
      'on = [0, 1]; slow = [0, 1]; n = on == 1 ? [1, 4] : 0;',
    ],
    // Relations
    [
      'rand bit [3:0] n; rand byte q[]; constraint k { q.size() == n + 1; }',
      'n = [0, 15]; q = [0, 255] - 128; q_size = n.prev + 1;',
    ],
    [
      'rand bit [3:0] a, b, c; constraint k { c == a + b; }',
      'a = [0, 15]; b = [0, 15]; c = (a.prev + b.prev) & 0xf;',
    ],
    ['rand bit a, b; constraint k { unique {a, b}; }', 'a = [0, 1]; b = [0, 1] where b != a;'],
    ['rand bit a, b; constraint k { a <-> !b; }', 'a = [0, 1]; b = a == 0;'],
    [
      'class c; rand bit [7:0] a, b; constraint k { a < b; } endclass',
      'struct c { a = [0, 254]; b = [1, 255]; where a < b; }',
    ],
    [
      'rand bit [31:0] a, b; constraint k { b inside {[a : a + 15]}; }',
      'a = [0, 0xffff_fff0]; b = a.prev + [0, 15];',
    ],
    [
      'rand bit [3:0] n; rand bit q[]; constraint k { q.size() == n - 1; }',
      'n = [1, 15]; q = [0, 1]; q_size = n.prev - 1;',
    ],
    ['rand bit [3:0] a; constraint k { a > 2 & a < 9; }', 'a = [3, 8];'],
    [
      'rand bit [1:0] a; rand bit b; constraint k { a != 0; {a, b} dist {[0:2] :/ 1, [3:7] :/ 5}; }',
      'a = [1, 3]; b = [0, 1];',
    ],
    [
      'rand bit [3:0] h, l; constraint k { solve h before l; h == 0 || (h == 1 && l < 8); }',
      'h = [0, 1]; l = h == 0 ? [0, 15] : [0, 7];',
    ],
    [
      "rand bit [63:0] a; a < 64'h1_8000_0000;",
      'a_hi = r{2: 0, 1: 1}; a_lo = a_hi == 0 ? [0, 0xffff_ffff] : [0, 0x7fff_ffff];',
    ],
    // Objects
    [
      'class h; rand bit [3:0] l; constraint c { soft l == 1; } endclass class p; rand h a, b; constraint c { a.l < 3; b.l > 4; } endclass',
      'l = 1; a_l = 1; b_l = [5, 15];',
    ],
    [
      'class h; rand bit [3:0] l; constraint c { l < 9; } endclass class p; rand h a; task t; randomize() with { a.l > 6; }; endtask endclass',
      'l = [0, 8]; a_l = [7, 8];',
    ],
    [
      'class b; rand bit [3:0] x; constraint c { x < 4; } endclass class d extends b; rand bit [3:0] x; constraint k { x > 1; } endclass',
      'x = [0, 3]; struct d { x = [2, 15]; b_x = [0, 3]; }',
    ],
    [
      '`define W 2\nclass a; rand bit [`W:0] x; endclass\n`define W 3\nclass b; rand bit [`W:0] y; endclass',
      'W = 2; W_2 = 3; x = [0, (1 << (W + 1)) - 1]; y = [0, (1 << (W_2 + 1)) - 1];',
    ],
    // post_randomize
    ['rand bit a; function void post_randomize(); a = 0; endfunction', 'a = 0;'],
    [
      'rand bit [7:0] a; a < 8; function void post_randomize(); a <<= 2; endfunction',
      'a = [0, 7] << 2;',
    ],
    [
      'rand bit [3:0] a, b; a < 4; function void post_randomize(); b = a; a = 9; endfunction',
      'a_drawn = [0, 3]; b = a_drawn.prev; a = 9;',
    ],
    [
      'class c; rand bit [2:0] a; bit [2:0] last; constraint k { a != last; } function void post_randomize(); last = a; endfunction endclass',
      'last = a.prev; a = [0, 7] where a != last;',
    ],
    [
      'class c; rand bit a; int n; function void post_randomize(); bit a; a = 1; n++; h = c::type_id::create(); $display(a); endfunction endclass',
      'a = [0, 1];',
    ],
    // Forms
    ['My constraint:\na inside {1};', 'a = 1;'],
    ['type inside {1, 2};', 'type = r{1, 2};'],
    ['int n = 3; a inside {[1:n]}; // n = 4', 'n = 3; a = [1, n];'],
    ['a dist {\n1 := 2,\n2 := 3\n};', 'a = r{2: 1, 3: 2};'],
    ['soft this.a dist {1, 2}\nb inside {3} && (c inside {4})', 'a = r{1, 2}; b = 3; c = 4;'],
    ['rand bit [1:0] a; a dist {0 := 5, default :/ 1};', 'a = r{5: 0, 1: [1, 3]};'],
    ['rand bit a; // b dist {1};\n/* rand bit c; */ string s = "d inside {1}";', 'a = [0, 1];'],
    ['covergroup g; coverpoint a; endgroup : g rand bit a; a inside {1};', 'a = 1;'],
    ['class c; rand bit a; task t; if (a inside {1}) b(); endtask endclass', 'a = [0, 1];'],
  ])('%s', (text, rvs) => {
    expect([code(text), notesOf(text)]).toEqual([rvs, []]);
  });
});

describe('with a note', () => {
  test.each([
    ['rand bit [3:0] a; a dist {[8:23] :/ 8, 0 := 1};', 'a = r{4: [8, 15], 1: 0};', 'is cut to'],
    ['rand bit [3:0] a; a inside {1, 16, -1};', 'a = 1;', 'cannot hold them'],
    ['rand bit [7:0] a; a inside {[-4:3], 9};', 'a = 9;', 'is unsigned'],
    ["a inside {4'd20};", 'a = 4;', 'does not fit'],
    ['a inside {[16:$]};', 'a_max = 0xffff_ffff; a = [16, a_max];', 'fill it in'],
    ['constraint k { a != 0; }', 'a_max = 0xffff_ffff; a = [1, a_max];', 'fill it in'],
    [
      'class h; rand bit l; function void post_randomize(); l = 0; endfunction endclass class p; rand h a; constraint c { a.l == 1; } endclass',
      'l = 0; a_l = 1;',
      '`l = 0` is left out',
    ],
    [
      'class b #(W = 1); rand bit [W:0] a; endclass task t; b #(8) r; r.randomize() with { a == 2; }; endtask',
      'W = 1; a = [0, (1 << (W + 1)) - 1]; r_a = 2;',
      'default parameters',
    ],
    [
      'class i; rand bit a, b; endclass task t; i r; r.randomize() with (a) { a == b; }; endtask',
      'b_2 = 0; a = [0, 1]; b = [0, 1]; r_a = b_2;',
      'fill it in',
    ],
    [
      'task t; int n = 1, a; n = 2; std::randomize(a) with { a == n; }; endtask',
      'n = 0; a = n;',
      'fill it in',
    ],
    ['rand bit [127:0] a; a != 0;', 'a = [1, 0xffff_ffff];', 'no more than 64 bits'],
    ['a dist {[0:3] :/ 2, 9 := 1}; a inside {[3:9]};', 'a = r{2: 3, 1: 9};', 'IEEE 1800-2023'],
    ['a inside {1}; `uvm_do_with(r, {a == 2;})', 'a = 1; r_a = 2;', '`r` has a class that is not'],
    [
      'assert(req.randomize() with { req.len inside {1, 2}; });',
      'len = r{1, 2};',
      '`req` has a class',
    ],
    ['rand bit w, r; {w, r} dist {11 := 1, 1 := 1};', 'w = 0; r = 1;', '`11` is left out'],
    [
      'a dist {1 := 1, 2 := 5, 3 := 1}; a dist {2 := 1, 3 := 3, 4 := 1};',
      'a = r{1: 2, 3: 3};',
      'simulators may differ',
    ],
    ['rand bit [3:0] a; soft a == 1; a == cfg.n;', 'cfg_n = 0; a = cfg_n;', 'fill it in'],
    ['randc int unsigned a;', 'a = [0, 0xffff_ffff];', 'too many values for a pool'],
    ['randc bit a; a dist {0 := 3, 1 := 1};', 'a = {0, 1};', 'cannot have a `dist`'],
    [
      'constraint low { a dist {1, 2}; } constraint high { a dist {3, 4}; }',
      'a = r{3, 4}; a_low = r{1, 2};',
      'leaves `a` no value',
    ],
    [
      '`ifdef SIM\n`ifndef X\nrand bit a;\n`endif\n`endif',
      'a = [0, 1];',
      '`SIM` is taken as defined',
    ],
    ['rand bit [3:0] a; a inside {[9:3]};', 'a = [0, 15];', 'leaves `a` no value'],
    ['rand bit a; a dist {0 := 0};', 'a = [0, 1];', 'weight above 0'],
    ['rand bit a; a dist {0 := 1 1 := 2};', 'a = [0, 1];', 'could not be read from `1 := 2}`'],
    ['op dist {RD := 3, WR := W};', 'RD = 0; WR = 1; W = 1; op = r{3: RD, W: WR};', 'fill them in'],
    ['parameter N = f(1); a inside {[0:N]};', 'N = 64; a = [0, N];', 'fill it in'],
    ['`define N 4 + 1\nrand bit a; a inside {2 * `N};', 'a = [0, 1];', 'no parentheses'],
    [
      'rand bit a;\n`ifdef X\na inside {0};\n`else\na inside {1};\n`endif',
      'a = 1;',
      '`X` is taken as not',
    ],
    ['class c; rand bit a; `MORE(a) endclass', 'a = [0, 1];', 'may hold constraints'],
    ['class c; rand bit a; extern constraint k; endclass', 'a = [0, 1];', 'body is not in'],
    ['rand bit a; constraint k { `MORE(a) }', 'a = [0, 1];', 'its macro is not in this text'],
    ['a dist {[0:3] :/ 1, 2 := 0};', 'a = r{1: [0, 3], 0: 2};', 'does not rule out'],
    [
      'class c; int n = 3; rand int a; constraint k {a inside {n};} task t; n = 4; endtask endclass',
      'n = 3; a = n;',
      'code may change it',
    ],
    ['rand bit a; rand cfg_t cfg;', 'a = [0, 1];', 'no integer or enum'],
    [
      'class p #(W = 1); rand bit [W:0] a; endclass class q extends p #(4); endclass',
      'W = 1; a = [0, (1 << (W + 1)) - 1];',
      'default parameters',
    ],
    ["rand int a; a inside {[1:'1 * N + N]};", 'a = [0, 0xffff_ffff];', 'more than 32 bits'],
    ["rand bit a; constraint k { if (7 / ('1 * N + N)) a; }", 'a = [0, 1];', 'more than 32 bits'],
    ["rand bit a; a inside {N + 4'hx};", 'a = [0, 1];', 'is no one value'],
  ])('%s', (text, rvs, note) => {
    expect(code(text)).toBe(rvs);
    expect(notesOf(text)).toContainEqual(expect.stringContaining(note));
  });

  test.each([
    ['f(a, b) == 1', 'Rvs cannot call `f`'],
    ['a dist {[0:b] := 1}', 'are random'],
    ['a * b == 1000003', 'too many combinations'],
    ['(a ^ b) % 100000 == 7', ''],
    ['foreach (q[i]) q[i] == a + b + i', 'depends on an index'],
    ['q.sum() == a + b', 'more than one variable'],
  ])('%s marks its variables and those that they are tied to, and no others', (other, reason) => {
    const text = `rand bit [31:0] a, b; rand bit on, c; rand int q[4]; constraint k { ${other}; on -> a > 5; c == 1; }`;
    expect(markedIn(text).filter((name) => name !== 'q')).toEqual(['a', 'b', 'on']);
    expect(notesOf(text)).toEqual([expect.stringMatching(`${reason}.*the shares may differ`)]);
  });

  test.each([
    ['a++;', 'a'],
    ['--a;', 'a'],
    ['{a, b} = 3;', 'a b'],
    ['a[0] = 0;', 'a'],
    ['if (b) a = 0;', 'a'],
    ['if (b) return; a = 0;', 'a'],
    ['a = $urandom;', 'a'],
    ['int n = 3; a = n;', 'a'],
    ['b++; a = b;', 'a b'],
    ['mend();', 'b'],
    ['swap(a);', 'a'],
    ["void'(std::randomize(a));", 'a'],
    ['q.sort();', 'q'],
    ['elsewhere();', 'a b q'],
  ])('`%s` in post_randomize marks %s', (code, names) => {
    const text = `class c; rand bit [3:0] a, b, q[2]; function void post_randomize(); ${code} endfunction
      function void mend(); b = 1; endfunction function void swap(ref bit [3:0] x); x = 1; endfunction endclass`;
    expect(markedIn(text).join(' ')).toBe(names);
  });

  test('a setting that changes between calls marks the variables that it constrains', () => {
    const text = `class c; rand bit [3:0] a, b; int n = 1; constraint k { a < n; }
      function void post_randomize(); n++; endfunction endclass`;
    expect(markedIn(text)).toEqual(['a']);
  });

  test('a constraint on every element marks a variable that is solved with them', () => {
    const text = (order) =>
      `rand bit on; rand bit [3:0] q[4]; constraint k { foreach (q[i]) if (on) q[i] == 0; ${order} }`;
    expect([markedIn(text('')), markedIn(text('solve on before q;'))]).toEqual([['on', 'q'], []]);
  });
});

test('two variables that equal one stand-in need no question on each other', () => {
  expect(read('rand int a, b; constraint k { a == b; a == N; b == N; }').text).not.toContain(
    'N == N',
  );
});

test('a copied comment is not taken for a mark', () => {
  expect(read('rand bit a; // Incomplete: see the spec').text).not.toContain('// Incomplete');
});

test('a class keeps its own order below a program with the same names', () => {
  const program = 'n = [0, 9]; on = [0, 1]; enum e { X }';
  const { text } = read(
    'typedef enum {A} e; class c; rand e k; rand bit on; rand bit [3:0] n; constraint k { if (on) n == 0; } endclass',
    { defined: ['n', 'on', 'e'] },
  );
  expect(ask(compile([program, text]), 'c::n == 0 given c::on == 1').share).toBe(1);
  expect(code('n inside {1};', { defined: ['n'] })).toBe('n = 1;');
});

test('a hundred settings that each rule out a value are one rule', () => {
  const lines = Array.from({ length: 100 }, (_, i) => `if (cfg.no${i}) x != ${i};`);
  const { text } = read(`rand bit [7:0] x; constraint k { ${lines.join(' ')} }`);
  const shares = expected(compile([text, 'cfg_no7 = 1; cfg_no99 = 1;']), 'x');
  expect([7, 99, 8].map((value) => shares.probability(value))).toEqual([
    0,
    0,
    expect.closeTo(1 / 254, 12),
  ]);
});

test('past its budget, a text keeps its plain limits and marks the rest', () => {
  const lines = Array.from({ length: 40 }, (_, i) => `a * b != ${1000003 + i};`);
  const { text } = read(
    `rand int a, b, c; constraint k { a > 0; c inside {1}; ${lines.join(' ')} }`,
  );
  expect(text).toMatch(/^a = \[1, 0x7fff_ffff\]; \/\/ Incomplete.*and 39 more$/m);
  expect(text).toMatch(/^c = 1;$/m);
});

test('values below 0 stay however a rule asks for them', () => {
  const either = (negative) => code(`constraint k { ${negative} || a == 5; }`);
  expect(either('a < 0')).toContain('-1]');
  expect(either('0 > a')).toBe(either('a < 0'));
});

test('a constant that is filled in reaches the weights', () => {
  const { text } = read('rand bit [W-1:0] a; a dist {[0:N-1] := 3, [N:$] := 1};');
  const shares = expected(compile([text, 'W = 4; N = 2;']), 'a');
  expect(shares.probability(0, 1)).toBeCloseTo(6 / 20, 12);
  expect(code('a inside {[0:N]};', { defined: ['N'] })).toBe('a = [0, N];');
});

test('two branches never assume opposite things of a stand-in', () => {
  const { text } = read(`bit wide, again; rand bit x;
    constraint k { if (wide) x == 1; else x == 0; if (again) x == LAST; }`);
  expect(check(text).passed).toBe(true);
  expect(expected(compile([text, 'wide = 1; again = 1; LAST = 1;']), 'x').probability(1)).toBe(1);
});

test('a hole that is filled in beyond its range breaks an expectation', () => {
  const { text } = read('rand bit signed [1:0] a; a < 1; a != N;');
  expect([check(text).passed, check([text, 'N = 7;']).passed]).toEqual([true, false]);
});

test('a stand-in starts so that no divisor is 0', () => {
  const { text } = read('parameter P = !N; rand int x; x dist {[(1 && 7 / P):0] := 1, 0 :/ 2};');
  expect(compile(text).get('P').next()).toBe(1);
});

test('all ones follow a width that is filled in', () => {
  const { text, notes } = read("rand bit [W/8-1:0] strobe; strobe dist {'1 := 3, '0 := 1};");
  expect(notes).toMatchObject([{ message: expect.stringContaining('`W` has no value') }]);
  expect(expected(compile([text, 'W = 32;']), 'strobe').probability(15)).toBeCloseTo(3 / 4, 12);
});

test('a weight for each value is set against a shared one', () => {
  const { text } = read('len dist { 0 := 1, [1:254] := 8, 255 := 1 };');
  expect(text).toMatch(/2032 of 2034 in all\.\n\/\/ With :\/ .*: 8 of 10 in all/);
});

test('items that overlap are explained', () => {
  expect(read('a dist {[0:9] :/ 1, [9:14] :/ 2};').text).toContain('in several items');
  expect(read('a dist {[0:8] :/ 1, [9:14] :/ 2};').text).not.toContain('//');
});

test('a rare value keeps its share beside a weight past 32 bits', () => {
  const { text } = read("a dist {0 := 1, [1:32'hffff_ffff] := 1000};");
  const share = expected(compile(text), 'a').probability(0);
  expect(share * (1 + 1000 * (2 ** 32 - 1))).toBeCloseTo(1, 9);
});

test('a pool is the same in both dialects', () => {
  for (const dialect of ['standard', 'rvs-0.5'] as const) {
    const { text } = read('randc bit signed [2:0] a;', { dialect });
    const cycle = compile(text, { dialect }).get('a').fill(new Uint32Array(8));
    expect([...new Int32Array(cycle).sort()]).toEqual([-4, -3, -2, -1, 0, 1, 2, 3]);
  }
});

test('files are read as one, and a note names its own', () => {
  const { text, notes } = convert({
    files: [
      { path: 'item.sv', text: 'class c; rand e k;\n  constraint x { k != f(k); } endclass' },
      { path: 'pkg.sv', text: 'package p; typedef enum {A, B} e; endpackage' },
    ],
  });
  expect(text).toContain('k = r{e};');
  expect(notes).toMatchObject([{ file: 'item.sv', line: 2, column: 18 }]);
});

test('comments and space, in any amount between any two tokens, change no definition', () => {
  const tokens = PACKET.replace(/\/\/.*|^`.*/gm, '').match(/"[^"]*"|\S+/g);
  const built = (all) => compile(read(all.join(' ')).text).toString();
  const gap = fc.tuple(fc.nat(tokens.length), fc.constantFrom('// c\n', '/* c */', '\n', '\t'));
  const law = fc.property(fc.array(gap, { maxLength: 4 }), fc.nat(300), (gaps, count) => {
    const spaced = [...tokens];
    for (const [at, text] of gaps) spaced.splice(at, 0, text.repeat(count));
    expect(built(spaced)).toBe(built(tokens));
  });
  fc.assert(law, runs(20));
});

test('a comment never becomes a question', () => {
  expect(read('rand bit a; //? why').text).toBe('a = [0, 1]; // ? why\n');
});

test.each(['', 'hello', 'x = r{1, 2};', 'module m; assign y = x inside {1}; endmodule'])(
  'there is nothing to convert in "%s"',
  (text) => expect(read(text)).toEqual({ text: '', names: [], notes: [] }),
);
