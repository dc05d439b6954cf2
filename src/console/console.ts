import type { Build } from '../model/build.js';
import { buildWorkspace } from '../workspace/buildWorkspace.js';
import { startsWithDefinition, terminated } from '../workspace/scanText.js';
import type { ProgramSettings } from '../workspace/workspace.js';
import { Stepper, type ConsoleDraw, type ConsoleLine, type Step } from './stepper.js';

const VALUES_SHOWN = 15;

/** The page keeps this and the worker replays it, so a worker that is replaced loses nothing. */
export interface ConsoleSession {
  readonly definitions: readonly string[];
  /** Since the last definition, which starts every variable afresh. */
  readonly steps: readonly Step[];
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
  readonly messages: readonly {
    readonly severity: 'error' | 'warning';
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

/** Throws RvsError where the text does not compile. */
export function runConsole(
  program: ProgramSettings,
  { session, action }: ConsoleRequest,
): ConsoleResult {
  const text = action.kind === 'enter' ? action.text.trim() : undefined;
  const defines = text !== undefined && startsWithDefinition(text);
  const definitions = defines ? [...session.definitions, terminated(text)] : session.definitions;
  const earlier = defines ? [] : session.steps;
  const bareName =
    action.kind === 'enter' ? /^([A-Za-z_][\w:]*);?$/.exec(text ?? '')?.[1] : undefined;

  const compile = (extra: readonly string[]): { build: Build; last: string } => {
    const texts = [...definitions, ...earlier.flatMap(({ source }) => source ?? []), ...extra];
    const sources = texts.map((source, i) => ({ path: `<console ${i + 1}>`, text: source }));
    return { build: buildWorkspace(program, sources), last: `<console ${texts.length}>` };
  };

  let { build, last } = compile([]);
  let step: Step = { names: [], count: VALUES_SHOWN };
  if (action.kind === 'next' || action.kind === 'reset') {
    step = { names: [action.name], count: action.kind === 'next' ? 1 : 0 };
  } else if (defines) {
    const fresh = build.program.variables.filter((v) => v.definition.source.file === last);
    step = { ...step, names: fresh.map(({ name }) => name) };
  } else if (text !== undefined) {
    const symbol = build.program.symbols.get(bareName ?? '');
    if (symbol?.kind === 'variable' || symbol?.kind === 'struct') {
      step = { ...step, names: symbol.kind === 'struct' ? [...symbol.fields] : [symbol.name] };
    } else {
      const name = UNNAMED + earlier.length;
      const source = `${name} = ${terminated(text)}`;
      ({ build, last } = compile([source]));
      step = { ...step, names: [name], source };
    }
  }

  const stepper = new Stepper(build);
  for (const each of earlier) stepper.take(each);
  const before = build.program.variables.map(({ name }) => stepper.state(name).draws);
  const { lines, failure } = stepper.take(step);
  const warnings = defines || step.source ? build.warnings.filter(({ file }) => file === last) : [];
  const variables = build.program.variables.map(({ name, definition }, i) => {
    const typed = definition.source.file.startsWith('<console ');
    const { draws, last: drawn } = stepper.state(name);
    return { name, typed, last: drawn, draws, advanced: Math.max(0, draws - before[i]) };
  });
  return {
    session: { definitions, steps: step.names.length > 0 ? [...earlier, step] : earlier },
    lines: lines.map(({ name, draws }) => ({ name: name.startsWith(UNNAMED) ? '' : name, draws })),
    messages: [...warnings, ...(failure?.diagnostics ?? [])].map(withoutUnnamed),
    variables: variables.filter(({ name }) => !name.startsWith(UNNAMED)),
  };
}

/** Users never see the name that a bare expression is given. */
export function withoutUnnamed<T extends { message: string }>(diagnostic: T): T {
  const name = new RegExp(`(the definition of )?\`${UNNAMED}\\d+\``, 'g');
  return { ...diagnostic, message: diagnostic.message.replace(name, 'the expression') };
}
