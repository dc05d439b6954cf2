import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ask, check, compile } from '../../index.js';
import { runs } from '../../testing/programs.js';
import { convert } from '../convert.js';

const ITEM = `
typedef enum bit [1:0] { RD, WR, NOP } op_e;
parameter MAX = 12;
class item extends uvm_sequence_item;
  rand op_e op; rand bit [3:0] len; rand bit wr; rand bit signed [2:0] skew;
  rand bit [31:0] addr; rand bit [63:0] wide; rand bit [1:0] data[4];
  bit [1:0] resp;
  constraint c { op != NOP; len inside {[1:MAX]}; }
endclass`;

const read = (...texts) => convert({ files: texts.map((text, i) => ({ path: `${i}.sv`, text })) });
const bench = (points) =>
  `class cov extends uvm_subscriber #(item); item tr, old; covergroup cg; ${points} endgroup endclass`;
const notesOf = ({ notes }) =>
  notes.map(({ message }) => message).filter((message) => /cover|name alone/.test(message));

const nameOf = (text, { line }) => text.split('\n')[line - 2].slice('// '.length);

/** The questions of a result, which must compile with no warning. */
function questionsOf({ text }) {
  expect(compile(text).warnings, text).toEqual([]);
  return Array.from(text.matchAll(/^\/\/\? (?!.*always$)(.*)/gm), ([, question]) => question);
}

test.each([
  ['coverpoint tr.wr;', 'cover(wr)'],
  ['coverpoint tr.skew {}', 'cover(signed(skew))'],
  ['coverpoint tr.op;', 'cover(bins(op, op_e::RD, op_e::WR, op_e::NOP))'],
  ['coverpoint tr.len { option.auto_bin_max = 3; }', 'cover(bins(len, [0, 4], [5, 9], [10, 15]))'],
  ['option.auto_bin_max = 2; coverpoint tr.skew;', 'cover(bins(signed(skew), [-4, -1], [0, 3]))'],
  [
    'coverpoint tr.len { bins a = {[$:2], 7}; bins b = {[MAX:$], 99}; bins c = default; }',
    'cover(bins(len, a: {[0, 2], 7}, b: [MAX, 15]))',
  ],
  ['coverpoint tr.len { bins a[] = {[1:3], 2, 9}; }', 'cover(bins(len, 1, 2, 3, 9))'],
  // The example of IEEE 1800, 19.5.1.
  [
    'coverpoint tr.len { bins f[4] = {[1:10], 1, 4, 7}; }',
    'cover(bins(len, f_0: [1, 3], f_1: [4, 6], f_2: [7, 9], f_3: {10, 1, 4, 7}))',
  ],
  ["coverpoint tr.skew { bins a = {3'b100}; }", 'cover(bins(signed(skew), a: -4))'],
  [
    "coverpoint tr.len { wildcard bins a = {4'b1?0?}; }",
    'cover(bins(len, a: {[8, 9], [0xc, 0xd]}))',
  ],
  [
    'coverpoint tr.addr[5:4]; coverpoint tr.len[0];',
    'cover((addr >> 4) & 3)',
    'cover(bins(len & 1, 0, 1))',
  ],
  ['coverpoint tr.data[0];', 'cover(data)'],
  [
    'coverpoint tr.wr { bins a = (0 => 1), (1 => 0); bins b = default sequence; }',
    'cover(bins(past(wr) == 0 && wr == 1 ? 1 : past(wr) == 1 && wr == 0 ? 1 : 0, a: 1))',
  ],
  [
    'coverpoint tr.wr iff (tr.op == WR && !(tr.skew < 0 || tr.len inside {1, 2}));',
    'cover(wr) given op == op_e::WR && signed(skew) inside {[0, 3]} && !(len inside {1, 2})',
  ],
  [
    'coverpoint tr.op iff (tr.wr) { ignore_bins a = {RD}; illegal_bins b = {NOP, 3}; }',
    'cover(bins(op, op_e::WR)) given wr != 0',
    'wr != 0 && op inside {op_e::NOP, 3} expect never',
  ],
  [
    'coverpoint tr.len { bins a = {[1:12]}; illegal_bins b = default; }',
    'cover(bins(len, a: [1, 12]))',
    'len inside {0, [13, 15]} expect never',
  ],
  [
    'coverpoint tr.wr { bins a = {1}; bins t[] = (0 => 0, 1); illegal_bins b = (1 => 1); }',
    'cover(bins(wr, a: 1))',
    'cover(bins(past(wr) == 0 && wr == 0 ? 1 : past(wr) == 0 && wr == 1 ? 2 : 0, t_0_0: 1, t_0_1: 2))',
    'past(wr) == 1 && wr == 1 expect never',
  ],
])('%s', (points, ...questions) => {
  const result = read(ITEM, bench(points));
  expect(questionsOf(result)).toEqual(questions);
  expect(notesOf(result)).toEqual([]);
});

test.each([
  ['', 'cover(bins(op, op_e::RD, op_e::WR, op_e::NOP), bins(len, a: [0, 3], b: [4, 15]))'],
  [
    '{ ignore_bins n = binsof(o) intersect {NOP}; ignore_bins m = binsof(l) intersect {2} && !binsof(o) intersect {RD}; }',
    'cover(bins(op, op_e::RD, op_e::WR), bins(len, a: [0, 3], b: [4, 15])) given !(len inside {[0, 3]} && op inside {op_e::WR, op_e::NOP})',
  ],
  [
    '{ illegal_bins n = binsof(l.a) || binsof(o) intersect {[WR:$]}; }',
    'cover(bins(op, op_e::RD), bins(len, b: [4, 15]))',
    '(len inside {[0, 3]} || op inside {op_e::WR, op_e::NOP}) expect never',
  ],
])('a cross with `%s`', (body, ...questions) => {
  const points =
    'o: coverpoint tr.op; l: coverpoint tr.len { bins a = {[0:3]}; bins b = {[4:$]}; }';
  expect(questionsOf(read(ITEM, bench(`${points} cross o, l ${body};`))).slice(2)).toEqual(
    questions,
  );
});

test('each question has a name, and what the constraints exclude is a hole', () => {
  const { text } = read(
    ITEM,
    bench('o: coverpoint tr.op { illegal_bins no = {WR}; } cross o, tr.wr;'),
  );
  const { answers } = check(text);
  expect(answers.map((one) => nameOf(text, one))).toEqual([
    'cg.o',
    'cg.o: illegal no',
    'cg.o × tr.wr',
  ]);
  expect(answers[0].closure).toBeUndefined();
  expect(answers[0].text).toContain('NOP');
  expect(answers[1].share).toBe(0.5);
});

test('transitions close when each has been seen', () => {
  const [question] = questionsOf(
    read(ITEM, bench('coverpoint tr.wr { bins a = (0 => 1); bins b = (1 => 0); }')),
  );
  // Of the eight tests of three rows, 010 and 101.
  expect(ask(compile(read(ITEM).text), `${question} in 3 rows`).share).toBeCloseTo(0.25, 1);
});

test('the longest chain of transitions compiles', () => {
  const result = read(ITEM, bench('coverpoint tr.len { bins t[] = ([0:13] => [0:13]); }'));
  expect(questionsOf(result)[0]).toContain('t_13_13: 196)');
});

describe('a name', () => {
  const group = (head, point) => `covergroup cg ${head}; coverpoint ${point}; endgroup`;
  const sampled = (type, ...calls) =>
    `class cov; ${group(`with function sample(${type} w)`, 'w')} function write(item t); ${calls.map((one) => `cg.sample(${one});`).join('')} endfunction endclass`;
  const BY_NAME = 'matched to the item by name alone';
  const DESIGN = 'watches the design';

  test.each([
    [`class sub extends item; rand bit b; ${group('', 'this.wr')} endclass`, 'cover(sub::wr)'],
    [`module m; item t; ${group('@(posedge clk)', 't.wr')} endmodule`, 'cover(wr)'],
    [`interface i; ${group('with function sample(item t)', 't.wr')} endinterface`, 'cover(wr)'],
    [`class env; item t; endclass module m; env e; ${group('', 'e.t.wr')} endmodule`, 'cover(wr)'],
    ['module m; item t; covergroup cg @(go) w: coverpoint t.wr; endgroup endmodule', 'cover(wr)'],
    [sampled('bit', 't.wr'), 'cover(wr)'],
    [sampled('bit [1:0]', 't.wr', 't.wr'), 'cover(bins(wr, 0, 1, 2, 3))'],
    [
      `${group('with function sample(bit w)', 'w')} module m; item t; cg g; task a; g.sample(t.wr); endtask endmodule`,
      'cover(wr)',
    ],
    [
      `${sampled('bit', 't.wr')} ${sampled('bit', 't.resp').replace('class cov', 'class other')}`,
      'cover(wr)',
      DESIGN,
    ],
    [group('with function sample(bit wr)', 'wr'), 'cover(wr)', BY_NAME],
    [group('', 'tr.wr'), 'cover(wr)', BY_NAME],
    [
      `module m; item t; ${group('@(posedge clk iff ok)', 't.wr')} endmodule`,
      'cover(wr)',
      'every item',
    ],
    [
      sampled('bit', 't.wr').replace('cg.sample', 'if (t.len == 0) return; $&'),
      'cover(wr)',
      'every item',
    ],
    [
      `class c; rand bit a, b; constraint k { a < f(b); } ${group('', 'a')} endclass`,
      'cover(a)',
      'incomplete',
    ],
  ])('is matched in %s', (text, question, note) => {
    const result = read(ITEM, text);
    expect(questionsOf(result)).toEqual([question]);
    expect(questionsOf(read(text, ITEM))).toHaveLength(1);
    expect(notesOf(result)).toEqual(note ? [expect.stringContaining(note)] : []);
  });

  test.each([
    bench('coverpoint tr.resp;'),
    bench('coverpoint tr.wr iff (!reset);'),
    `interface i (input wr); ${group('@(posedge clk)', 'wr')} endinterface`,
    `class cov; virtual bus port; ${group('', 'port.wr')} endclass`,
    group('', 'vif.wr'),
    `class other; rand bit wr; endclass ${group('', 'tr.wr')}`,
    sampled('bit', 't.wr', '0'),
    sampled('bit', 't.len'),
    sampled('bit', 'vif.wr').replaceAll(/\bw\b/g, 'wr'),
  ])('is not matched in %s', (text) => {
    const result = read(ITEM, text);
    expect(questionsOf(result)).toEqual([]);
    expect(notesOf(result)).toEqual([expect.stringContaining(DESIGN)]);
  });
});

test('one note names all that watch the design, even where nothing is converted', () => {
  const points = Array.from({ length: 12 }, (_, i) => `p${i}: coverpoint dut.s${i};`).join('');
  for (const item of [ITEM, '']) {
    const notes = notesOf(read(item, bench(`${points} x: cross p0, p1;`)));
    expect(notes).toHaveLength(1);
    expect(notes[0].match(/`cg\.\w+`/g)).toHaveLength(13);
  }
});

test.each([
  ['tr.len + 1;', '`tr.len + 1` is not read'],
  ['tr.len { bins a = (1 => 2 => 3); }', 'is not read'],
  ['tr.len { bins a = (1 [* 2]); }', 'is not read'],
  ['tr.len { bins a = (1 => 2); illegal_bins b = default sequence; }', 'is not read'],
  ['tr.len { bins a[] = {[0:9]} with (item % 2); }', 'is not read'],
  ['tr.len { bins a = {1} iff (tr.wr); }', 'is not read'],
  ['tr.len { bins a = {[9:2]}; }', 'is not read'],
  ['tr.len { bins a = {1}; `MORE_BINS }', 'is not read'],
  ['tr.len { `ALL_BINS(tr.len) }', 'is not read'],
  ['tr.len { bins a = {LIMIT}; }', '`LIMIT` needs a constant'],
  ['tr.len { bins a = default; }', 'no bin counts'],
  ['tr.len { option.at_least = 2; }', '`at_least`'],
  ['tr.len iff (tr.wr) { bins a = (1 => 2); }', 'under `iff`'],
  ['tr.len iff (old.wr);', 'only one object'],
  ['tr.len { bins a = (1 => 2); bins b = (1 => [2:3]); }', 'overlap'],
  ['tr.len { bins a = (1 => 2); ignore_bins b = (1 => 2); }', 'counted and excluded'],
  ['tr.wide;', '32 bits'],
  ['tr.addr { bins a[] = {[0:$]}; }', 'more bins'],
  ['tr.addr { bins a[] = {[0:4000]}; }', 'more bins'],
])('`coverpoint %s` is left out with its cross', (point, reason) => {
  const result = read(ITEM, bench(`w: coverpoint tr.wr; p: coverpoint ${point} x: cross w, p;`));
  expect(questionsOf(result)).toEqual(['cover(wr)']);
  const notes = notesOf(result).join();
  for (const part of ['`cg.p`', '`cg.x`', reason]) expect(notes).toContain(part);
});

test.each([
  ['a, a, a;', 'more bins'],
  ['a, o { bins b = binsof(o.low); }', 'is not read'],
  ['a, o { ignore_bins b = x with (a > o); }', 'is not read'],
  ['a, o { ignore_bins b = binsof(o.low); }', 'overlap'],
  ['a, o { option.cross_auto_bin_max = 0; }', 'options'],
])('`cross %s` is left out', (cross, reason) => {
  const points =
    'a: coverpoint tr.addr; o: coverpoint tr.len { bins low = {1}; bins all = {[0:$]}; }';
  const result = read(ITEM, bench(`${points} x: cross ${cross}`));
  expect(questionsOf(result)).toHaveLength(2);
  expect(notesOf(result)).toEqual([expect.stringMatching(`^\`cg.x\` has no cover.*${reason}`)]);
});

test.each([
  ['`POINT(wr) cross wr, op;', 'is not read'],
  ['coverpoint len { illegal_bins a = {16}; bins b = (16 => 1); }', 'no bin counts'],
  ['coverpoint gap;', 'automatic bins need a type'],
  ['coverpoint wr iff (gap > 1);', 'needs a constant or a type'],
  ['\n`ifdef FCOV\ncoverpoint wr;\n`endif\n', 'switches off text'],
])('`%s` gives a note and no question', (points, note) => {
  const result = read(
    `rand bit wr, op; rand bit [3:0] len; gap inside {[-4:3]}; covergroup cg; ${points} endgroup`,
  );
  expect(questionsOf(result)).toEqual([]);
  expect(result.notes.map(({ message }) => message).join()).toContain(note);
});

const upTo = (low, high) => Array.from({ length: high - low + 1 }, (_, i) => low + i);

/** A variable of 3 bits with a coverpoint, and its bins as lists of values by the rules of IEEE 1800. */
const anyPoint = (name) =>
  fc.boolean().chain((signed) => {
    const [least, most] = signed ? [-4, 3] : [0, 7];
    const limit = fc.integer({ min: least, max: most + 2 });
    const set = fc.array(
      fc.tuple(limit, limit).map((ends) => ends.sort((a, b) => a - b)),
      { minLength: 1, maxLength: 2 },
    );
    const print = (ranges) =>
      ranges.map(([a, b]) => (a === b ? a : `[${a}:${b === most ? '$' : b}]`));
    const valuesOf = (ranges) =>
      ranges.flatMap(([a, b]) => upTo(a, b)).filter((value) => value <= most);
    const deal = (values, count) => {
      const size = Math.max(1, Math.floor(values.length / count));
      return upTo(0, count - 1).map((i) =>
        values.slice(i * size, i < count - 1 ? (i + 1) * size : undefined),
      );
    };
    const statement = fc.tuple(
      fc.constantFrom('bins', 'bins', 'ignore_bins', 'illegal_bins'),
      fc.constantFrom('', '[]', '[3]'),
      set,
    );
    const parts = fc.tuple(
      fc.option(set),
      fc.array(statement, { maxLength: 3 }),
      fc.constantFrom(3, 64),
    );
    return parts
      .filter(([allowed]) => !allowed || valuesOf(allowed).length > 0)
      .map(([allowed, statements, auto]) => {
        const [counted, excluded] = [true, false].map((is) =>
          statements.filter(([kind]) => (kind === 'bins') === is),
        );
        const dealt = counted.flatMap(([, size, ranges]) => {
          if (size === '[]') return Array.from(new Set(valuesOf(ranges)), (value) => [value]);
          return deal(valuesOf(ranges), size ? 3 : 1);
        });
        const out = excluded.flatMap(([, , ranges]) => valuesOf(ranges));
        const bins = counted.length > 0 ? dealt : deal(upTo(least, most), auto);
        const lines = statements.map(
          ([kind, size, ranges], i) => `${kind} b${i}${size} = {${print(ranges)}};`,
        );
        return {
          field: `rand bit ${signed ? 'signed' : ''} [2:0] ${name}; ${allowed ? `constraint c_${name} { ${name} inside {${print(allowed)}}; }` : ''}`,
          text: `coverpoint ${name} { option.auto_bin_max = ${auto}; ${lines.join(' ')} }`,
          values: [...new Set(valuesOf(allowed ?? [[least, most]]))],
          bins: bins
            .map((bin) => bin.filter((value) => !out.includes(value)))
            .filter((bin) => bin.length > 0),
        };
      });
  });

test('a cover has the bins of its point, with their shares and their holes', () => {
  const law = fc.property(anyPoint('x'), anyPoint('y'), fc.nat(3), (x, y, ignored) => {
    const { text } = read(`class c; ${x.field} ${y.field} covergroup g; ${x.text} ${y.text}
      xy: cross x, y { ignore_bins i = binsof(x) intersect {${ignored}} && !binsof(y) intersect {1}; } endgroup endclass`);
    const { diagnostics, answers } = check(text);
    expect(diagnostics, text).toEqual([]);
    const shareOf = ({ values }, bin) =>
      values.filter((value) => bin.includes(value)).length / values.length;
    const pairs = x.bins
      .flatMap((a) => y.bins.map((b) => [a, b]))
      .filter(([a, b]) => !a.includes(ignored) || b.includes(1));
    const wanted = {
      'g.x': x.bins.map((bin) => shareOf(x, bin)),
      'g.xy': pairs.map(([a, b]) => shareOf(x, a) * shareOf(y, b)),
    };
    for (const [name, shares] of Object.entries(wanted)) {
      const answer = answers.find((one) => nameOf(text, one) === name);
      if (!answer) {
        expect(shares.length === 0 || text.includes('overlap'), text).toBe(true);
        continue;
      }
      const sorted = (all) =>
        all
          .filter(Boolean)
          .map((share) => share.toFixed(9))
          .sort();
      expect(sorted(answer.bins.map(({ share }) => share)), text).toEqual(sorted(shares));
      expect(answer.closure === undefined, text).toBe(shares.includes(0));
    }
  });
  fc.assert(law, runs(60));
});

test('a damaged covergroup gives questions that compile with no warning', () => {
  const tokens =
    bench(`option.auto_bin_max = 8; o: coverpoint tr.op iff (tr.wr && tr.skew >= 0) { bins a[] = {[RD:WR]}; illegal_bins b = default; }
    s: coverpoint tr.skew { bins n[2] = {[$:-1], 2}; ignore_bins z = {0}; } coverpoint tr.len[2:1] { bins t[] = (0, 1 => [2:3]); }
    x: cross o, s { illegal_bins i = !binsof(o) intersect {RD} && binsof(s.n); }`).match(
      /\w+|\s+|./g,
    );
  const odd = [
    '',
    '0',
    '-1',
    '$',
    "'1",
    '99',
    '2**40',
    'MAX',
    'NOP',
    'tr.len',
    'tr.addr',
    '`M',
    '{}',
  ];
  const edit = fc.tuple(fc.nat(tokens.length), fc.constantFrom(...odd, ...tokens));
  const law = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
    const damaged = [...tokens];
    for (const [at, insert] of edits) damaged.splice(at, 1, insert);
    const result = read(ITEM, damaged.join(''));
    for (const question of questionsOf(result)) expect(question).toMatch(/^cover\(| expect never$/);
  });
  fc.assert(law, runs(80));
});
