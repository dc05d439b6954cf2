import type { Model } from '../model/api.js';
import { benchRow } from '../model/benchRow.js';
import { variableNamed, type Build } from '../model/build.js';
import { LiveModel } from '../model/liveModel.js';
import { rowOf, Rows, withStructs } from '../model/rows.js';
import { Prev } from '../model/streams/prev.js';
import { VariableState } from '../model/variableState.js';
import { toCsv, type ExportFormat, type ExportRequest } from './exportFormats.js';

interface Layout {
  readonly head: string;
  /** What stands before each column's value, and after the last. */
  readonly before: readonly string[];
  readonly after: string;
  readonly between: string;
  readonly tail: string;
  readonly value: (value: number) => string;
}

const LAYOUTS: Record<ExportFormat, (names: readonly string[]) => Layout> = {
  csv: (names) => ({
    head: toCsv([names]),
    before: names.map((_, i) => (i === 0 ? '' : ',')),
    after: '\n',
    between: '',
    tail: '',
    value: String,
  }),
  json: (names) => ({
    head: '[',
    before: names.map((name, i) => `${i === 0 ? '\n{' : ','}${JSON.stringify(name)}:`),
    after: '}',
    between: ',',
    tail: '\n]\n',
    value: String,
  }),
  hex: (names) => ({
    head: '',
    before: names.map((_, i) => (i === 0 ? '' : '\n')),
    after: '\n',
    between: '',
    tail: '',
    value: (value) => value.toString(16).padStart(8, '0'),
  }),
};

const VALUES_PER_CHUNK = 8192;

/** For each exported variable, what `make` gives for the variables that are drawn with it. */
export function rowsOf<T>(
  build: Build,
  { names, together, row }: Omit<ExportRequest, 'draws' | 'format'>,
  make: (drawn: VariableState[]) => T,
): (variable: VariableState) => T {
  const made = new Map<unknown, T>();
  return (variable) => {
    const key = together || (variable.symbol.struct ?? variable);
    if (!made.has(key)) {
      const chosen = together ? names.map((name) => variableNamed(build, name)) : [variable];
      made.set(key, make((row ? rowOf : withStructs)(build, chosen)));
    }
    return made.get(key) as T;
  };
}

/** What to draw, and where each exported variable's values will be. */
interface Drawing {
  readonly all: readonly Rows[];
  readonly columns: readonly Uint32Array[];
}

function inRows(build: Build, chosen: readonly VariableState[], request: ExportRequest): Drawing {
  const rowFor = rowsOf(build, request, (row) => new Rows(row));
  return {
    all: [...new Set(chosen.map(rowFor))],
    columns: chosen.map((variable) => rowFor(variable).column(variable)),
  };
}

/** For a variable that has no turn in the bench's row, one that reads its `.prev` stands at the end. */
function inBenchRow(build: Build, chosen: readonly VariableState[]): Drawing {
  const row = new Set(benchRow(build).drawn);
  const shown = chosen.map((variable) =>
    row.has(variable)
      ? variable
      : new VariableState(variable.symbol, Prev.of(variable), variable.generator),
  );
  const rows = new Rows([...new Set([...row, ...shown])]);
  return { all: shown.length > 0 ? [rows] : [], columns: shown.map((each) => rows.column(each)) };
}

/**
 * The text of an export in chunks, with the number of rows so far, in constant memory. It starts
 * from just after compiling, and disturbs nothing. Throws RvsError, after the rows before the error.
 */
export function* exportDraws(
  model: Model,
  request: ExportRequest,
): Generator<{ text: string; rows: number }> {
  const build = LiveModel.buildOf(model);
  const chosen = request.names.map((name) => variableNamed(build, name));
  const { all, columns } = request.bench
    ? inBenchRow(build, chosen)
    : inRows(build, chosen, request);
  const chunk = all.reduce(
    (least, { blockSize }) => Math.min(least, blockSize),
    Math.ceil(VALUES_PER_CHUNK / columns.length),
  );
  const { head, before, after, between, tail, value } = LAYOUTS[request.format](request.names);

  yield { text: head, rows: 0 };
  for (let done = 0; done < request.draws && all.length > 0;) {
    let count = Math.min(chunk, request.draws - done);
    let failure: { cause: unknown } | undefined;
    for (const rows of all) {
      try {
        if (count > 0) rows.draw(count);
      } catch (cause) {
        failure = { cause };
        count = rows.drawn - done;
      }
    }
    let text = '';
    for (let row = 0; row < count; row++) {
      if (done + row > 0) text += between;
      for (let i = 0; i < columns.length; i++) text += before[i] + value(columns[i][row]);
      text += after;
    }
    yield { text, rows: (done += count) };
    if (failure) throw failure.cause;
  }
  yield { text: tail, rows: request.draws };
}
