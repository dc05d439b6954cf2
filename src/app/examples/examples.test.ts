import { Lexer } from 'marked';
import { expect, test } from 'vitest';
import language from '../../../docs/language.md?raw';
import { check, compile } from '../../index.js';
import { buildWorkspace } from '../../workspace/buildWorkspace.js';
import { toFragment } from '../../storage/link.js';
import { EXAMPLES, OPENING_EXAMPLE } from './examples.js';

test.each(EXAMPLES)('$title compiles with no warning that it does not teach', ({ workspace }) => {
  const { variables, warnings } = buildWorkspace(workspace);
  expect(variables.size).toBeGreaterThan(1);
  expect(warnings.map(({ code }) => code)).toEqual(
    workspace.dialect === 'rvs-0.5' ? ['shared-seed'] : [],
  );
});

test.each(['A traffic mix', 'A pity timer', 'A FIFO'])(
  '%s has exact answers that hold',
  (title) => {
    const { workspace } = EXAMPLES.find((example) => example.title === title);
    const { passed, diagnostics, answers } = check(workspace.files[0].text);
    expect([passed, diagnostics, answers.length > 2]).toEqual([true, [], true]);
    expect(answers.filter(({ exact }) => !exact)).toEqual([]);
  },
);

test("the opening example's link leaves 200 of 1,000 characters for the site's address", () => {
  expect(toFragment(OPENING_EXAMPLE).length).toBeLessThan(800);
});

test.each(Lexer.lex(language).filter(({ type }) => type === 'code'))(
  "the reference's snippet %# compiles",
  ({ lang, text }) => {
    expect(compile(text, { dialect: lang.split(' ')[1] }).warnings).toEqual([]);
  },
);
