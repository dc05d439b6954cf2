import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyFix, errorOf } from '../testing/draws.js';
import { parse } from './parse.js';
import { partsOf } from './partsOf.js';
import { Source } from './source.js';
import { compile } from '../index.js';
import { runs } from '../testing/programs.js';
import { parser } from './rvs.grammar';

const parseError = (text) => errorOf(() => parse(new Source('main.rvs', text)));

test.each([
  ['a = 1\nb = 2;', '1', 'expected `;` after the definition of `a`'],
  ['import x\n', 'x', '`;` after the import of `x`'],
  ['a = 1 2;', '2', 'but found `2`'],
  ['a = 1 + ;', ';', 'expected a value after `+`'],
  ['a = [0, 7;', ';', 'expected `]` to go with the `[` on line 1'],
  ['a = (b == 1;', ';', 'expected `)` to go with the `(` on line 1'],
  ['a = b where c\nd = 1;', 'c', 'expected `;` after the rule'],
  ['a = Max(1);', 'Max(1)', 'two or more'],
  ['a = Pattern(1.5);', '1.5', 'whole numbers'],
  ['a = b inside {2: 1};', '2', 'no weights'],
  ['a = signed(b) + 1;', 'signed(b)', 'a whole side'],
  ['a = [7];', ']', 'a second limit'],
  ['a = {1 2};', '2', 'expected `,` or `}`'],
  ['a = Pattern(1,\n', ',', 'the text ends here'],
  ['a 1;', '1', 'expected `=` after `a`'],
  ['= 1;', '=', 'expected a definition'],
  ['enum E { A = B }', 'B', 'expected a number'],
  ['enum { A }', '{', 'expected a name after `enum`'],
  ['a = b.;', ';', '`prev`, `copy`'],
  ['a = (b).prev;', 'prev', "only a variable's name"],
  ['a = S.len;', 'len', 'a field is `S::len`'],
  ['a = Pattern(2: 1);', '2', 'takes no weights'],
  ['a = Sequence();', 'Sequence()', 'one, two or three'],
  ['a = Done(1,);', ',', 'no comma'],
  ['a = 1; /* open', '/*', 'never closed'],
  ['a = {0 := 40};', ':=', 'the weight comes first'],
  ['a = “1”;', '“', 'curly quote'],
  ['a = 1.5;', '1.5', 'whole numbers'],
  ['a = 0x_1;', '0x_1', 'a hex number'],
  ['a =\u200b 1;', '\u200b', 'invisible character U+200B'],
  ['a = 😀;', '😀', 'only in a comment'],
])('%j blames %j', (text, blamed, message) => {
  const error = parseError(text);
  expect(error.code).toBe('syntax');
  expect(error.message).toContain(message);
  expect(text.slice(error.from, error.to)).toBe(blamed);
});

test.each([
  ['a = 1 // one\nb = 2;', 'a = 1; // one\nb = 2;'],
  ['struct S { a = 1 }', 'struct S { a = 1; }'],
  ['a = r{0.4: 1, /* , */ .55: {1, 2}, 0.05: 3};', 'a = r{40: 1, /* , */ 55: {1, 2}, 5: 3};'],
  ['a = {40%: 1, 60 %: 2,};', 'a = {40: 1, 60: 2,};'],
  ["a = 8'hff;", 'a = 0xff;'],
  ['a = 4’b10_10;', 'a = 0xa;'],
  ['a = 0b11;', 'a = 0x3;'],
  ['a = [0:7];', 'a = [0,7];'],
  ['a = [0..7];', 'a = [0,7];'],
  ['a := 1;', 'a = 1;'],
  ['a = 2 – 1;', 'a = 2 - 1;'],
  ['# note', '// note'],
  ['a = pattern(1);', 'a = Pattern(1);'],
  ['a = b.perv;', 'a = b.prev;'],
])('%j is fixed to %j', (text, fixed) => {
  expect(applyFix(text, parseError(text).fix)).toBe(fixed);
  expect(parseError(fixed)).toBeUndefined();
});

test.each(['a = r{0.5: 1, 2};', 'a = r{0.5: 1, 50%: 2};', "a = 8'hxz;"])(
  '%j has no one right cure',
  (text) => {
    expect(parseError(text).fix).toBeUndefined();
  },
);

/** The tree of an expression in brief. A name that only looks has a `?`. */
function outlineOf(node) {
  if (node.kind === 'name') return node.name + (node.looks ? '?' : '');
  if (node.kind === 'number') return node.value;
  const label = (node.signed ? 'signed' : '') + (node.operator ?? node.name ?? node.kind);
  return `(${[label, ...partsOf(node).map(outlineOf)].join(' ')})`;
}

test.each([
  ['a ? b : c ? d : e', '(choice a? b (choice c? d e))'],
  ['a || b && !c', '(|| a? (&& b? (not c?)))'],
  ['a + (b & 1 == c)', '(+ a (group (== (& b? 1) c?)))'],
  ['(a ? b : c) > 1', '(> (group (choice a? b? c?)) 1)'],
  ['signed(a) inside {-1, [2, 3]}', '(signedinside a? (- 1) (range 2 3))'],
  ['Max(a, b, c)', '(Max a (Max b c))'],
  ['Zipf(9, 1.5)', '(Zipf 9 1.5)'],
  ['a ? b : c where x > d', '(rule (choice a? b c) (> x? d?))'],
])('%s is read as %s', (text, outline) => {
  const [{ expression }] = parse(new Source('main.rvs', `x = ${text};`));
  expect(outlineOf(expression)).toBe(outline);
});

test('any jumble of habits is a program or a syntax error, and a fix stays within the text', () => {
  const tokens =
    'if else then not in inside where with -> ? : = == ; , ( ) { } [ ] a 1 1.5 x= //\n';
  const jumble = fc.array(fc.constantFrom(...tokens.split(' ')), { maxLength: 12 });
  fc.assert(
    fc.property(jumble, fc.constantFrom('', 'x = ', 'x = a where '), (parts, start) => {
      const text = start + parts.join(' ');
      const error = parseError(text);
      for (const { from, to } of error ? [error, ...(error.fix?.edits ?? [])] : []) {
        expect([error.code, 0 <= from && from <= to && to <= text.length]).toEqual([
          'syntax',
          true,
        ]);
      }
    }),
    runs(1000),
  );
});

test('CR, LF and CRLF each end one line, and U+2028 none', () => {
  expect(parseError('\r\n\r\n\n\r\u2028 @')).toMatchObject({ line: 5, column: 3 });
});

const EVERY_FORM = `import lib ; enum E { A , r = 4 , } ; struct S { enum = r { 1 : E::A , 2 : [ 0 , 9 ] } ; } 
  r = 1 ; import = r + Pattern ( r . prev , - r , { E } ) . done ; struct = Sequence ( 3 ) << ( 1 ) ;
  where = ! r || signed ( r ) < 0 ? Min ( r , 2 ) : Poisson ( 1.5 ) where where inside { E , [ 0 , 9 ] } ;
  struct T { a = [ 0 , 9 ] ; where a > 1 ; }`;

function meaningOf(source) {
  const model = compile(source, { readFile: () => 'given = 2;' });
  return [model.toString(), model.warnings.map(({ code }) => code), model.get('import').next()];
}

test('comments and space, in any amount between any two tokens, change nothing', () => {
  const tokens = EVERY_FORM.split(/\s+/);
  const filler = fc.constantFrom('// c\n', '/* c */', '/**/ ', '\r\n', '\u00a0', '//? 1 == 1\n');
  const plain = meaningOf(EVERY_FORM);
  const check = (at, gap) => {
    const text = tokens.toSpliced(at, 0, gap).join(' ');
    expect(meaningOf(text)).toEqual(plain);
    // The editor parses with recovery, which must find nothing to recover from.
    expect(parser.parse(text).toString()).not.toContain('⚠');
  };
  tokens.forEach((_, at) => check(at, '// c\n'.repeat(300)));
  fc.assert(
    fc.property(
      fc.nat(tokens.length),
      fc.array(filler, { minLength: 1 }),
      fc.nat(150),
      (at, gap, times) => check(at, gap.join('').repeat(times)),
    ),
    runs(20),
  );
});

test('nor do they in a question', () => {
  const tokens = 'count ( in . prev == 1 ) > 2 given rows > 0 in 9 rows expect 1 % to 2 %'.split(
    ' ',
  );
  tokens.forEach((_, at) => {
    const text = `in = [0, 1]; rows = 1; //? ${tokens.toSpliced(at, 0, '/**/'.repeat(300)).join(' ')}`;
    expect(compile(text).warnings).toEqual([]);
  });
});
