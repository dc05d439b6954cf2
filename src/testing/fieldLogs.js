// Logs as benches print them, each from a right generator and from one with a fault.
import { benchRandom } from './logBenches.js';

export const BUS = `enum Op { Read, Write }
op = r{3: Op::Read, 1: Op::Write};
addr = [0, 1023] << 2;
len = r{1: 0, 8: [1, 254], 1: 255};
id = {0, 1, 2, 3, 4, 5, 6, 7};
data = [0, 0xffff_ffff];`;
const LOOT = `enum Item { RustySword, HealthPotion, DragonScale }
item = r{70: Item::RustySword, 25: Item::HealthPotion, 5: Item::DragonScale};
gold = [10, 2000];`;
const BURST = 'struct B { first = [0, 63] << 2; len = [1, 8]; last = first.prev + len.prev * 4; }';

/** What a bench of `BUS` may get wrong, with the finding that it must give. */
export const BUS_FAULTS = {
  weights: { kind: 'shares', names: ['op'] },
  pool: { kind: 'order', names: ['id'] },
  'one value': { kind: 'impossible', names: ['len'] },
  repeats: { kind: 'order', names: ['addr'] },
};

/** Rows of `BUS`. */
export function busRows(seed, count, fault) {
  const r = benchRandom(seed);
  let [deck, addr, time] = [[], 0, 0];
  return Array.from({ length: count }, (_, i) => {
    if (deck.length === 0 || fault === 'pool') deck = [0, 1, 2, 3, 4, 5, 6, 7];
    const corner = r(10);
    const len = corner === 0 ? 0 : corner === 1 ? 255 : 1 + r(254);
    if (fault !== 'repeats' || r(4) > 0) addr = r(1024) * 4;
    return {
      time: (time += 10 + 10 * r(6)),
      op: r(4) < (fault === 'weights' ? 2 : 3) ? 'READ' : 'WRITE',
      addr,
      len: fault === 'one value' && i === count - 1 ? 300 : len,
      id: deck.splice(r(deck.length), 1)[0],
      data: r(2 ** 32),
    };
  });
}

const hex = (value) => value.toString(16);
const NAMES = ['op', 'addr', 'len', 'id', 'data'];
const pairs = (t, owner = '') => NAMES.map((name) => `${owner}${name}=${t[name]}`).join(' ');
const cells = (t) => NAMES.map((name) => t[name]);
const uvm = (t, path, tag, text = pairs(t)) =>
  `UVM_INFO tb/${tag.toLowerCase()}.sv(88) @ ${t.time}: uvm_test_top.env.${path} [${tag}] ${text}`;
const driver = (t) => uvm(t, 'agt.drv', 'DRV');
const RULE = '-'.repeat(44);
const printed = (t) => [
  RULE,
  'Name      Type      Size  Value',
  RULE,
  `req       bus_item  -     @${t.time}`,
  `  op      op_e      32    ${t.op}`,
  ...NAMES.slice(1).map((name) => `  ${name.padEnd(8)}integral  32    'h${hex(t[name])}`),
  `  begin_time  time  64    ${t.time}`,
  RULE,
];

/** Takes from each list in turn, at random. */
function mixed(...lists) {
  const r = benchRandom(99);
  const left = lists.map((list) => [...list]);
  const all = [];
  for (let open = left; open.length > 0; open = left.filter((list) => list.length > 0))
    all.push(open[r(open.length)].shift());
  return all;
}

/**
 * Each makes the lines of a log of `BUS`. `rows(k)` are those of agent or run `k`; only the first has
 * the fault. `note` must be in a note of a right log.
 */
export const BUS_LOGS = [
  [
    'a driver and a monitor',
    /2 sources \(`DRV` and `MON`\), which repeat/,
    (rows) => rows(0).flatMap((t) => [driver(t), uvm(t, 'agt.mon', 'MON')]),
  ],
  [
    'a monitor that lags',
    /2 sources/,
    (rows) =>
      mixed(
        rows(0).map((t) => `drv: ${pairs(t)}`),
        rows(0).map((t) => `mon saw ${pairs(t)} ok`),
      ),
  ],
  [
    'a driver and a monitor that only arrows tell apart',
    /`-->` and `<--`/,
    (rows) => rows(0).flatMap((t) => ['-->', '<--'].map((way) => `${t.time} ${way} ${pairs(t)}`)),
  ],
  [
    'req. and rsp. on lines of their own',
    /`req` and `rsp`/,
    (rows) => rows(0).flatMap((t) => [pairs(t, 'req.'), pairs(t, 'rsp.')]),
  ],
  [
    'req. and rsp. on one line',
    /`req.` and `rsp.`/,
    (rows) => rows(0).map((t) => `${pairs(t, 'req.')} ${pairs(t, 'rsp.')}`),
  ],
  [
    'what was expected and what came, on one line',
    /`first` and `second`/,
    (rows) => rows(0).map((t) => `expected: ${pairs(t)} actual: ${pairs(t)}`),
  ],
  [
    'runs with only a blank line or a rule between',
    /3 runs/,
    (rows) => [0, 1, 2].flatMap((k) => [k === 1 ? '' : RULE, ...rows(k).map((t) => pairs(t))]),
  ],
  [
    'a Markdown table with a total',
    /set aside/,
    (rows) =>
      [NAMES, NAMES.map(() => '---'), ...rows(0).map(cells), ['**Total**', '', 51000, '', '']].map(
        (row) => `| ${row.join(' | ')} |`,
      ),
  ],
  [
    'a data frame, whose rows are numbered',
    undefined,
    (rows) => [
      `     ${NAMES.join('  ')}`,
      ...rows(0).map((t, i) => `${i}  ${cells(t).join('  ')}`),
    ],
  ],
  [
    'an arrow or a word before the value',
    undefined,
    (rows) => rows(0).map((t) => pairs(t).replace('=', ' is ').replaceAll('=', ' -> ')),
  ],
  [
    'two agents',
    /2 sources \(`agt.` and `agt.`\)\./,
    (rows) => mixed(...[0, 1].map((k) => rows(k).map((t) => uvm(t, `agt${k}.drv`, 'DRV')))),
  ],
  [
    'two agents with monitors',
    /4 sources/,
    (rows) =>
      mixed(
        ...[0, 1].map((k) =>
          rows(k).flatMap((t) => [uvm(t, `agt${k}.drv`, 'DRV'), uvm(t, `agt${k}.mon`, 'MON')]),
        ),
      ),
  ],
  [
    'agents by number, last on the line',
    /`agent=.` and `agent=.`/,
    (rows) =>
      mixed(...[0, 1].map((k) => rows(k).map((t) => `${pairs(t)} prot=${t.time % 3} agent=${k}`))),
  ],
  [
    'agents in a column',
    /3 sources/,
    (rows) => [
      `time,port,${NAMES}`,
      ...mixed(...[0, 1, 2].map((k) => rows(k).map((t) => `${t.time},${k},${cells(t)}`))),
    ],
  ],
  [
    'sources in JSON',
    /`drv` and `mon`/,
    (rows) =>
      rows(0).flatMap(({ time, ...tr }) =>
        ['drv', 'mon'].map((from) => JSON.stringify({ time, from, tr })),
      ),
  ],
  [
    'sources that also name the operation',
    /2 sources/,
    (rows) => rows(0).flatMap((t) => ['DRV', 'MON'].map((tag) => `[${tag}] ${t.op} ${pairs(t)}`)),
  ],
  [
    'runs with banners',
    /3 runs/,
    (rows) => [0, 1, 2].flatMap((k) => [`Seed ${k}`, ...rows(k).map((t) => pairs(t))]),
  ],
  [
    'runs whose time starts again',
    /3 runs/,
    (rows) => [0, 1, 2].flatMap((k) => rows(k).map(driver)),
  ],
  [
    'one run twice',
    /2 runs, which repeat/,
    (rows) => [0, 0].flatMap((k) => [NAMES.join(), ...rows(k).map((t) => cells(t).join())]),
  ],
  [
    'runs with monitors and footers',
    /2 sources .* and 2 runs/,
    (rows) =>
      [0, 1].flatMap((k) => [
        'UVM_INFO @ 0: reporter [RNTST] Running test',
        ...rows(k).flatMap((t) => [driver(t), uvm(t, 'agt.mon', 'MON')]),
        'sb: sent len=51234',
      ]),
  ],
  [
    'a summary',
    /set aside.*total len/,
    (rows) => [
      ...rows(0).map(driver),
      'UVM_INFO @ 99000: sb [SB] done, total len=127431 mean len=127.4',
    ],
  ],
  [
    'a header and progress reports',
    /Line 1 and 4 others/,
    (rows) => [
      'setup: addr=0x40001000 len=4096',
      ...rows(0).flatMap((t, i) => [
        pairs(t),
        ...(i % 100 === 99 ? [`so far: total len=${i * 127}`] : []),
      ]),
    ],
  ],
  [
    'rows of sums and means',
    /and 1 other were set aside/,
    (rows) => [
      NAMES.join(),
      ...rows(0).map((t) => cells(t).join()),
      'Sum,812000,51000,1400,',
      'Average,2030,127.5,3.5,',
    ],
  ],
  [
    'sums beside a title in another column',
    /set aside/,
    (rows) => [
      `n,note,${NAMES}`,
      ...rows(0).map((t, i) => `${i},,${cells(t)}`),
      ',Total,,812000,51000,1400,',
    ],
  ],
  ["UVM's table printer", undefined, (rows) => rows(0).flatMap(printed)],
  [
    'that printer in a driver and a monitor',
    /2 sources/,
    (rows) =>
      rows(0)
        .flatMap((t) =>
          ['DRV', 'MON'].flatMap((tag) => [uvm(t, tag.toLowerCase(), tag, 'sent:'), ...printed(t)]),
        )
        .map((line) => `# ${line}`),
  ],
  [
    "UVM's tree printer",
    undefined,
    (rows) =>
      rows(0).flatMap((t) => [
        `req: (bus_item@${t.time}) {`,
        ...NAMES.map((name) => `  ${name}: ${t[name]}`),
        '}',
      ]),
  ],
  [
    'names and values with a blank between',
    undefined,
    (rows) =>
      rows(0).map(
        (t) => `sent op ${t.op} addr 0x${hex(t.addr)} len ${t.len}, id ${t.id} data=${t.data}`,
      ),
  ],
  [
    'values in parentheses',
    undefined,
    (rows) => rows(0).map((t) => NAMES.map((name) => `${name}(${t[name]})`).join(' ')),
  ],
  [
    'padded values in parentheses',
    undefined,
    (rows) =>
      rows(0).map(
        (t) =>
          `op (${t.op}) addr ('h${hex(t.addr)}) len ( ${t.len} ) id(  ${t.id}) data=( ${t.data})`,
      ),
  ],
  [
    'values in brackets',
    undefined,
    (rows) => rows(0).map((t) => NAMES.map((name) => `${name}[${t[name]}]`).join(', ')),
  ],
  [
    'a spaced table with units',
    undefined,
    (rows) => [
      `Time  ${NAMES.join('  ')}`,
      ...rows(0).map((t) => `${t.time} ns  ${cells(t).join('  ')}`),
    ],
  ],
  [
    'wrappers',
    undefined,
    (rows) =>
      rows(0).map(
        (t) =>
          `{'op': Some(${t.op}), 'addr': np.int64(${t.addr}), 'len': Some(Wrapping(${t.len})), 'id': Id(${t.id}), 'data': np.uint32(${t.data})}`,
      ),
  ],
  [
    'wrappers in a table',
    undefined,
    (rows) => [
      NAMES.join(),
      ...rows(0).map((t) =>
        cells(t)
          .map((value) => `Some(${value})`)
          .join(),
      ),
    ],
  ],
  [
    'affixes',
    undefined,
    (rows) =>
      rows(0).map(
        (t) =>
          `op=${t.op} addr=${hex(t.addr).toUpperCase()}h len=${t.len}B id=x${t.id} data=${t.data.toLocaleString('en')}`,
      ),
  ],
  [
    'VHDL',
    undefined,
    (rows) =>
      rows(0).map(
        (t) =>
          `tb.vhd:40:5:@${t.time}ns:(report note): op=${t.op} addr=x"${hex(t.addr).padStart(4, '0')}" len=16#${hex(t.len)}# id="${t.id.toString(2).padStart(3, '0')}" data=$${hex(t.data)}`,
      ),
  ],
].map(([about, note, print]) => ({
  about,
  note,
  log: (seed, fault) =>
    `${print((k) => busRows(seed + 1000 * k, 403, k === 0 && fault)).join('\n')}\n`,
}));

const ITEMS = ['Rusty Sword', 'Health Potion', 'Dragon Scale'];
const loot =
  (line, header = []) =>
  (r, wrong) => [
    ...header,
    ...Array.from({ length: 600 }, () => {
      const ticket = r(100);
      return line(ITEMS[ticket < (wrong ? 50 : 70) ? 0 : ticket < 95 ? 1 : 2], 10 + r(1991));
    }),
  ];
const late = (lag, count) => (r, wrong) => {
  const rows = Array.from({ length: count }, () => [r(64) * 4, 1 + r(8)]);
  const done = rows.map(([first, len]) => `done last=${first + (wrong ? 1 + r(8) : len) * 4}`);
  const starts = rows.flatMap(([first, len], i) => [
    `start first=${first} len=${len}`,
    done[i - lag] ?? [],
  ]);
  return [...starts.flat(), ...done.slice(-lag)];
};
const times = (count, line) => Array.from({ length: count }, line);

/** Other programs. `lines(r, wrong)` prints a right log, or one that must be found wrong. */
export const OTHER_LOGS = [
  [
    'members as quoted words',
    LOOT,
    loot((item, gold) => `[12:00:01] drop item="${item}" gold=${gold}`),
  ],
  [
    'members as bare words',
    LOOT,
    loot((item, gold) => `item: ${item} gold: ${gold.toLocaleString('en')}, kept`),
  ],
  [
    'members as words in a dictionary',
    LOOT,
    loot((item, gold) => `{'item': '${item.toLowerCase()}', 'gold': ${gold}}`),
  ],
  [
    'members as words in a spaced table',
    LOOT,
    loot((item, gold) => `${item.padEnd(16)}${gold}g`, ['Item            Gold']),
  ],
  [
    'a variable that is named like the printer’s Size',
    'size = [0, 3];',
    (r, wrong) =>
      times(200, () => [
        'Name  Type  Size  Value',
        `  size  integral  2  'h${r(wrong ? 3 : 4)}`,
      ]).flat(),
  ],
  [
    'a simulator’s footer',
    'errors = [1, 3]; time = [1, 20];',
    (r, wrong) => [
      ...times(300, () => `# errors=${1 + r(3)} time=${1 + r(20)}`),
      ...(wrong ? ['# errors=0 time=3'] : []),
      '#    Time: 30 us  Iteration: 0',
      '# Errors: 0, Warnings: 0',
    ],
  ],
  ['a field one transaction later', BURST, late(1, 600)],
  ['a field two transactions later', BURST, late(2, 120)],
  ['a field two transactions later, in a long log', BURST, late(2, 1500)],
  [
    'a printed `Once`',
    'base = Once([0, 0xfffff]) << 12; addr = base + [0, 1023] * 4;',
    (r, wrong) => times(300, () => `base=0x3000 addr=${(wrong ? 0x7000 : 0x3000) + r(1024) * 4}`),
  ],
  [
    'a `Once` in the header',
    'hot = Once([0, 0xffff]); addr = r{8: hot, 2: [0, 0xffff]};',
    (r, wrong) => ['hot=77', ...times(300, () => `addr=${r(10) < 8 ? 77 + +wrong : r(65536)}`)],
  ],
  [
    'a `Once` for each run',
    'base = Once([0, 255] << 12); addr = base + [0, 1023] * 4;',
    (r, wrong) =>
      [3, 9].flatMap((page) => [
        `Seed ${page}`,
        `base=${page << 12}`,
        ...times(200, () => `addr=${((wrong ? 3 : page) << 12) + r(1024) * 4}`),
      ]),
  ],
  [
    'a hot address that is not printed',
    'hot = Once([0, 255]); addr = r{8: hot, 2: [0, 255]};',
    (r, wrong) => times(600, () => `addr=${r(10) < (wrong ? 0 : 8) ? 201 : r(256)}`),
  ],
  [
    'weights that are drawn at build',
    'y = r{[1, 9]: 0, [1, 9]: 1};',
    (r, wrong) => times(600, () => `y=${wrong ? 0 : +(r(9) < 2)}`),
  ],
  [
    'limits that are drawn once',
    'lo = Once([0, 100]); x = [lo, lo + 50];',
    (r, wrong) => times(600, () => `x=${30 + r(wrong ? 40 : 51)}`),
  ],
  [
    'a pool that rests on a `Once`',
    'x = Once([0, 15] << 4) + {0, 1, 2, 3};',
    (r, wrong) =>
      times(100, () =>
        [0, 1, 2, 3]
          .map((v) => [r(1e6), v])
          .sort((a, b) => a[0] - b[0])
          .map(([, v]) => `x=${48 + (wrong ? r(4) : v)}`),
      ).flat(),
  ],
].map(([about, source, lines]) => ({
  about,
  source,
  log: (seed, wrong = false) => `${lines(benchRandom(seed), wrong).join('\n')}\n`,
}));
