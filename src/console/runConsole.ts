import { replyTo, type Reply } from '../analysis/onDemand.js';
import { during, type Steps } from '../analysis/work.js';
import { listInWords } from '../formats/words.js';
import { variableNamed, type Build } from '../model/build.js';
import type { VariableState } from '../model/variableState.js';
import { walk } from '../model/walk.js';
import { isConditionNode, type Expression } from '../syntax/ast.js';
import { errorOf, RvsError } from '../syntax/diagnostic.js';
import { parse } from '../syntax/parse.js';
import { partsOf } from '../syntax/partsOf.js';
import { quote, Source, withoutComments } from '../syntax/source.js';
import { buildWorkspace } from '../workspace/buildWorkspace.js';
import { startsWithDefinition, terminated } from '../workspace/scanText.js';
import type { ProgramSettings } from '../workspace/workspace.js';
import { Stepper, type ConsoleDraw, type ConsoleLine, type StepRequest } from './stepper.js';
import { heldAgainst, splitDefinitions, type TypedDefinition } from './typedDefinitions.js';

const VALUES_SHOWN = 15;

/** The page keeps this and the worker replays it, so a worker that is replaced loses nothing. */
export interface ConsoleSession {
  readonly definitions: readonly TypedDefinition[];
  /** Since the last definition, which starts every variable afresh. */
  readonly steps: readonly StepRequest[];
}

export type ConsoleAction =
  | { readonly kind: 'look' }
  | { readonly kind: 'enter'; readonly text: string }
  | { readonly kind: 'next' | 'reset'; readonly name: string };

export interface ConsoleRequest {
  readonly session: ConsoleSession;
  readonly action: ConsoleAction;
}

export interface ConsoleResult {
  readonly session: ConsoleSession;
  /** What the action drew. An expression's line has no name. */
  readonly lines: readonly ConsoleLine[];
  /** Where the action was a question. */
  readonly reply?: Reply;
  readonly messages: readonly {
    readonly severity: 'error' | 'warning' | 'info';
    readonly message: string;
  }[];
  readonly variables: readonly {
    readonly name: string;
    /** The console's definition of it, not a file's, is the one in force. */
    readonly typed: boolean;
    readonly last: ConsoleDraw;
    readonly draws: number;
    /** The draws that this action added. */
    readonly advanced: number;
  }[];
}

const UNNAMED = '__expression_';

const DRAWING = ['range', 'pool', 'sample', 'pattern', 'sequence', 'shape', 'copy', 'done', 'once'];
const ASKING =
  /[<>]|[=!]=|\binside\b|\b(?:past|mean|median|percentile|count|streak|sum|distinct|cover)\s*\(/;

function draws(node: Expression): boolean {
  return (
    DRAWING.includes(node.kind) ||
    (node.kind === 'inside' ? [node.operand] : partsOf(node)).some(draws)
  );
}

/**
 * The wording of a line that is marked as a question, or is a condition that draws nothing. A line that
 * is no expression is a question if it looks like one, so that a faulty question says why.
 */
function questionIn(line: string): string | undefined {
  const marked = /^(?:\/\/)?\?/.exec(line);
  if (marked) return line.slice(marked[0].length);
  if (startsWithDefinition(line)) return undefined;
  let asks = ASKING.test(withoutComments(line).replace(/<<|>>/g, ' '));
  errorOf(() => {
    const [item] = parse(new Source('<console>', `${UNNAMED} = ${terminated(line)}`));
    asks &&=
      item.kind === 'definition' && isConditionNode(item.expression) && !draws(item.expression);
  });
  return asks ? line : undefined;
}

/** `files` is the build of the program alone. Throws RvsError where the text does not compile. */
export function* runConsole(
  program: ProgramSettings,
  files: Build,
  { session, action }: ConsoleRequest,
): Steps<ConsoleResult> {
  const wording = action.kind === 'enter' ? questionIn(action.text.trim()) : undefined;
  try {
    const { build, result } = act(
      program,
      files,
      session,
      wording === undefined ? action : { kind: 'look' },
    );
    return wording === undefined
      ? result
      : { ...result, reply: yield* during(replyTo(build, { wording }), { fraction: 0 }) };
  } catch (cause) {
    throw cause instanceof RvsError ? new RvsError(cause.diagnostics.map(withoutUnnamed)) : cause;
  }
}

function act(
  program: ProgramSettings,
  files: Build,
  session: ConsoleSession,
  action: ConsoleAction,
): { build: Build; result: ConsoleResult } {
  const text = action.kind === 'enter' ? action.text.trim() : undefined;
  const defines = text !== undefined && startsWithDefinition(text);
  const { standing, replaced } = heldAgainst(session.definitions, files.program);
  const added = defines ? splitDefinitions(terminated(text), files.program) : [];
  const definitions = [...standing, ...added];
  const earlier = defines || replaced.length > 0 ? [] : session.steps;

  const known = [...standing.map((d) => d.text), ...earlier.flatMap(({ source }) => source ?? [])];
  const fresh = new Set<string>();
  const compile = (extra: readonly string[]): Build => {
    const sources = [...known, ...extra].map((text, i) => ({ path: `<console ${i + 1}>`, text }));
    for (const { path } of sources.slice(known.length)) fresh.add(path);
    return sources.length > 0 ? buildWorkspace(program, sources) : files;
  };

  let build = compile(added.map((definition) => definition.text));
  let step: StepRequest = { names: [], count: VALUES_SHOWN };
  if (action.kind === 'next' || action.kind === 'reset') {
    step = { names: [action.name], count: action.kind === 'next' ? 1 : 0 };
  } else if (defines) {
    const defined = build.program.variables.filter((v) => fresh.has(v.definition.source.file));
    step = { ...step, names: defined.map(({ name }) => name) };
  } else if (text !== undefined) {
    const symbol = build.program.symbols.get(/^([A-Za-z_][\w:]*);?$/.exec(text)?.[1] ?? '');
    if (symbol?.kind === 'variable' || symbol?.kind === 'struct') {
      step = { ...step, names: symbol.kind === 'struct' ? [...symbol.fields] : [symbol.name] };
    } else {
      const name = UNNAMED + earlier.length;
      const source = `${name} = ${terminated(text)}`;
      build = compile([source]);
      step = { ...step, names: [name], source };
    }
  }

  const { lines, failure, variables } = replay(build, earlier, step);
  const notes = replaced.map((name) => ({
    severity: 'info' as const,
    message: `${quote(name)} has changed in the files since you defined it here, so it now follows them.`,
  }));
  const still = text === undefined ? [] : onlyLookedAt(build, step.names);
  if (still.length > 0) {
    const message = `${listInWords(still.map(quote))} stood still, since \`.prev\` and conditions read a variable’s last value without drawing it. That is 0 before its first draw. The cards draw whole rows.`;
    notes.push({ severity: 'info', message });
  }
  const warnings = build.warnings.filter(({ file }) => fresh.has(file));
  const result = {
    session: { definitions, steps: step.names.length > 0 ? [...earlier, step] : earlier },
    lines: lines.map(({ name, draws }) => ({ name: name.startsWith(UNNAMED) ? '' : name, draws })),
    messages: [...notes, ...warnings, ...(failure?.diagnostics ?? [])].map(withoutUnnamed),
    variables: variables.filter(({ name }) => !name.startsWith(UNNAMED)),
  };
  return { build, result };
}

/** The variables whose last value these read, and that a draw of these does not draw. */
function onlyLookedAt(build: Build, names: readonly string[]): string[] {
  const read = new Set<VariableState>();
  const variables = names.map((name) => variableNamed(build, name));
  const drawn = walk(variables, 'live', (stream) => {
    if (stream.kind === 'prev') read.add(stream.variable);
  });
  return [...read].filter((variable) => !drawn.has(variable)).map(({ name }) => name);
}

/** Takes the `earlier` steps again, and then `step`. */
function replay(
  build: Build,
  earlier: readonly StepRequest[],
  step: StepRequest,
): ReturnType<Stepper['take']> & Pick<ConsoleResult, 'variables'> {
  const stepper = new Stepper(build);
  for (const each of earlier) stepper.take(each);
  const before = build.program.variables.map(({ name }) => stepper.state(name).draws);
  const taken = stepper.take(step);
  const variables = build.program.variables.map(({ name, definition }, i) => {
    const typed = definition.source.file.startsWith('<console ');
    const { draws, last } = stepper.state(name);
    return { name, typed, last, draws, advanced: Math.max(0, draws - before[i]) };
  });
  return { ...taken, variables };
}

/** Users never see the name that a bare expression is given. */
function withoutUnnamed<T extends { message: string }>(diagnostic: T): T {
  const name = new RegExp(`(the definition of )?\`${UNNAMED}\\d+\``, 'g');
  return { ...diagnostic, message: diagnostic.message.replace(name, 'the expression') };
}
