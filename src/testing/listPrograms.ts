import fc from 'fast-check';

const NUMBERS = [0, 1, 2, 3, 7, 8, 255, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 2, 2 ** 32 - 1];

/** Every value at which the share of one of `listPrograms` can change. */
export const EDGES = [
  ...Array.from({ length: 32 }, (_, i) => (i - 10) >>> 0),
  ...NUMBERS.filter((value) => value > 8).flatMap((value) => [value, (value + 1) >>> 0]),
];

const ENUMS = `enum Op { Read, Write, Also = 1, Last = 7 }
enum event { Read, begin, Far = 0x8000_0000 }
enum Plain { A, B, C }`;

const number = fc
  .constantFrom(...NUMBERS)
  .chain((value) => fc.constantFrom(`${value}`, `0x${value.toString(16)}`));
const weight = fc.constantFrom('', '', '', '0: ', '1: ', '2: ', '7: ', 'K: ', '1000: ');

const listOf = (entry) =>
  fc
    .tuple(
      fc.constantFrom('r', 'r', ''),
      fc.array(fc.tuple(weight, entry), { minLength: 1, maxLength: 4 }),
    )
    .map(([kind, entries]) => `${kind}{${entries.map((parts) => parts.join('')).join(', ')}}`);

const range = fc.tuple(number, number).map(([low, high]) => `[${low}, ${high}]`);
const members = fc.oneof(
  ...[
    ['Op', 'Op::Read', 'Op::Also', '[Op::Read, Op::Write]', '[Op::Read, Op::Last]'],
    ['event', 'event::begin', 'event::Far'],
    ['Plain', 'Plain::B', '[Plain::A, Plain::C]'],
  ].map((entries) => listOf(fc.constantFrom(...entries))),
);
const signed = listOf(
  fc.constantFrom('-1', '[0, 7] - 4', '[-9, -2]', '3', 'Expand(Sequence(-2, 9))'),
);
const plain = fc.oneof(number, range, fc.constantFrom('K', 'Op::Write', 'Expand(Sequence(9))'));
const nested = listOf(fc.oneof(plain, plain, listOf(plain), fc.constant('first')));
const definition = fc.oneof(range, listOf(number), listOf(plain), nested, members, signed);

const NAMES = ['x', 'x_c', 'type', 'type_2', 'Read', 'A', 'process', 'randomize', 'rvs_item'];
const definitions = fc
  .uniqueArray(fc.tuple(fc.constantFrom(...NAMES), definition), {
    selector: ([name]) => name,
    minLength: 1,
    maxLength: 3,
  })
  .map((all) => all.map(([name, value]) => `${name} = ${value};`).join('\n'));

/** Programs of ranges and lists, with numbers and names that are hard on SystemVerilog. */
export const listPrograms = fc
  .tuple(listOf(number), definitions, fc.option(definitions))
  .map(([first, outside, fields]) =>
    [ENUMS, 'K = 3;', `first = ${first};`, outside, fields && `struct table {\n${fields}\n}`].join(
      '\n',
    ),
  );
