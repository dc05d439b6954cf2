import { Budget } from '../analysis/shares/budget.js';
import type { SourceFile } from '../model/api.js';
import type { Dialect } from '../model/settings.js';
import { Source, type Span } from '../syntax/source.js';
import { convertCovergroups } from './covergroups/convertCovergroups.js';
import { Notes, type Note } from './notes.js';
import { readScopes } from './read/readScopes.js';
import { gatherVariables } from './gather/gatherVariables.js';
import { preferencesOf } from './solve/preferences.js';
import { nameVariables } from './translate/nameVariables.js';
import { readProblem } from './translate/problem.js';
import { Assumptions } from './values/assumptions.js';
import { chooseStandIns } from './values/chooseStandIns.js';
import { Symbols } from './values/symbols.js';
import { sentenceLines } from './lists/layout.js';
import { Printer } from './write/printer.js';
import { writeRandcase } from './write/randcase.js';
import { SectionWriter, type Section } from './write/sections.js';

export interface ConversionRequest {
  /** They are read as one, so that a class finds the enums and parameters of a package. */
  readonly files: readonly SourceFile[];
  readonly dialect?: Dialect;
  /** Names that the program around the result defines already, and that need no filling in. */
  readonly defined?: readonly string[];
}

export interface Conversion {
  /** Empty where there is nothing to convert. */
  readonly text: string;
  /** The random variables that it defines, or else its enums. */
  readonly names: readonly string[];
  readonly notes: readonly Note[];
}

/** Past its budget, a text keeps only plain limits. A step takes 50 to 100 ns. */
const [LEAST_STEPS, STEPS_A_CHARACTER] = [20_000_000, 100];

/** The Rvs for the random variables in some SystemVerilog. It takes any text, and never throws. */
export function convert(request: ConversionRequest): Conversion {
  const { text, names, notes } = convertInSections(request);
  return { text, names, notes };
}

/** The same, with what each definition was made from, for measuring how much is converted. */
export function convertInSections(
  request: ConversionRequest,
): Conversion & { sections: Section[] } {
  const { files, dialect = 'standard', defined = [] } = request;
  const notes = new Notes();
  const scopes = readScopes(
    files.map(({ path, text }) => new Source(path, text)),
    notes,
  );
  const symbols = new Symbols(scopes.scopes, defined);
  const assumptions = new Assumptions();
  const groups = gatherVariables(scopes, symbols, notes);
  // Every variable gets its name first, so that no constant takes it.
  const named = groups.map((group) => nameVariables(group, symbols, notes));
  const prepared = groups.map((group, i) => ({
    group,
    named: named[i],
    problem: readProblem(group, named[i], symbols),
  }));
  const preferences = prepared.flatMap(({ problem }) => preferencesOf(problem));
  chooseStandIns(preferences);
  const budget = new Budget(
    files.reduce((steps, { text }) => steps + STEPS_A_CHARACTER * text.length, LEAST_STEPS),
  );
  const writer = new SectionWriter(symbols, assumptions, budget, defined, dialect);
  const paths = files.map(({ path }) => path);
  const placeOf = (span: Span | undefined): number =>
    span ? paths.indexOf(span.source.file) * 2 ** 32 + span.source.locate(span.from).line : -1;
  const sections = [
    ...prepared.map((one) => writer.write(one)),
    ...scopes.randcases.map((randcase) => writeRandcase(randcase, symbols, assumptions)),
  ].sort((a, b) => placeOf(a.span) - placeOf(b.span));

  const converted = sections.flatMap((section) => section.converted ?? []);
  const covers = convertCovergroups(scopes.statements, converted, symbols, notes);

  const claims = assumptions.claims();
  chooseStandIns([...claims, ...preferences]);
  const paragraphs = new Printer(symbols, scopes.comments, notes).paragraphs(
    sections,
    claims,
    covers,
    defined,
  );
  const variables = sections.flatMap(({ names }) => names);
  const names =
    variables.length > 0
      ? variables
      : Array.from(symbols.enums.values(), ({ enumName }) => enumName);
  if (names.length === 0)
    return { text: '', names, notes: notes.list(paths).filter(isRefusal), sections };
  const text = [...paragraphs, notes.uncommented().flatMap((note) => sentenceLines(`${note}.`))]
    .flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : []))
    .join('\n');
  return { text, names, notes: notes.list(paths), sections };
}

/** Where nothing was converted, the notes say only why what came near was not. */
function isRefusal({ message }: Note): boolean {
  return /\b(?:dist|inside|randc?|randcase|integers?|covers?)\b/.test(message);
}
