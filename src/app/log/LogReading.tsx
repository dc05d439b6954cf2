import { useId, type ReactNode } from 'react';
import { formatCount } from '../../formats/numbers.js';
import { BASES, NO_VARIABLE } from '../../logs/read/inputs.js';
import { columnText, readText } from '../../logs/reportText.js';
import type { LogColumn, LogReport, OpenChoice } from '../../worker/results.js';
import type { Answers } from '../state/answers.js';
import { Sentence } from '../ui/Message.js';
import { Table } from '../ui/Table.js';
import type { OpenLog } from './openLog.js';

const COLUMNS_NAMED = 4;
const MOST_OFFERED = 200;

interface ReadingProps {
  readonly answers: Answers;
  readonly log: OpenLog;
  readonly read: LogReport['read'];
}

/** Reads a label as a variable or, where the log has no labels, its values as these variables'. */
function assign(log: OpenLog, label: string | undefined, variables: readonly string[]): void {
  const { names } = log.get().options;
  log.choose(label === undefined ? { variables } : { names: { ...names, [label]: variables[0] } });
}

/** For a log that cannot be read until the user says what it holds. */
export function OpenChoices({ choice, log }: { choice: OpenChoice; log: OpenLog }): ReactNode {
  return (
    <div className="log-choices" role="group" aria-label="Read it as">
      Read it as
      {choice.options.slice(0, MOST_OFFERED).map((names) => (
        <button key={names.join()} onClick={() => assign(log, choice.label, names)}>
          {names.length > 3 ? `${names[0]} to ${names.at(-1)}` : names.join(', ')}
          {names.length > 1 && ' in turn'}
        </button>
      ))}
    </div>
  );
}

function variablesOf({ outline }: Answers): string[] {
  return outline.symbols.filter(({ kind }) => kind === 'variable').map(({ name }) => name);
}

/** Gives any name in the log to any variable. `names` are offered, and another can be typed. */
export function NameChoice({
  answers,
  log,
  names,
}: Omit<ReadingProps, 'read'> & { names: readonly string[] }): ReactNode {
  const list = useId();
  function submit(form: FormData): void {
    const [label, variable] = ['label', 'variable'].map((key) => form.get(key) as string);
    assign(log, label.trim(), [variable]);
  }
  return (
    <form className="log-choices" action={submit}>
      Read
      <input
        name="label"
        list={list}
        required
        aria-label="Name in the log"
        placeholder="a name in the log"
        autoComplete="off"
      />
      <datalist id={list}>
        {names.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      as
      <select name="variable" aria-label="Variable for that name">
        {variablesOf(answers).map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
      <button>Join</button>
    </form>
  );
}

/** What was read, in a line, and on request each column with a way to read it otherwise. */
export function LogReading({ answers, log, read }: ReadingProps): ReactNode {
  const { columns } = read;
  const variables = variablesOf(answers);
  const named = columns
    .slice(0, COLUMNS_NAMED)
    .map((column) => `\`${column.variable}\`: ${columnText(column)}.`);
  const more = columns.length - named.length;

  function chooseVariable({ label }: LogColumn, index: number, name: string): void {
    const inTurn = log.get().options.variables ?? columns.map(({ variable }) => variable);
    assign(
      log,
      label,
      label === undefined ? inTurn.with(inTurn.indexOf(columns[index].variable), name) : [name],
    );
  }

  function chooseBase({ label, variable }: LogColumn, index: number): void {
    const { base } = log.get().options;
    log.choose({
      base: { ...(typeof base === 'object' && base), [label ?? variable]: BASES[index] },
    });
  }

  return (
    <details className="log-reading">
      <summary>
        <Sentence text={`${readText(read)} ${named.join(' ')}`} />
        {more > 0 && ` And ${formatCount(more)} more.`}
      </summary>
      <Table label="What was read" head={['In the log', 'Variable', 'Base', 'Values', 'Left out']}>
        {columns.slice(0, MOST_OFFERED).map((column, i) => {
          const {
            label = 'no name',
            variable,
            others,
            base,
            written,
            values,
            unknown,
            unreadable,
          } = column;
          const offered = new Set([variable, ...others, ...variables.slice(0, MOST_OFFERED)]);
          return (
            <tr key={i}>
              <th scope="row">
                <code>{label}</code>
              </th>
              <td>
                <select
                  aria-label={`Variable of ${label}`}
                  value={variable}
                  onChange={({ target }) => chooseVariable(column, i, target.value)}
                >
                  {Array.from(offered, (name) => (
                    <option key={name}>{name}</option>
                  ))}
                  <option value={NO_VARIABLE}>leave out</option>
                </select>
              </td>
              <td>
                {base ? (
                  <select
                    aria-label={`Base of ${label}`}
                    value={base}
                    onChange={({ target }) => chooseBase(column, target.selectedIndex)}
                  >
                    {BASES.map((name) => (
                      <option key={name}>{name}</option>
                    ))}
                  </select>
                ) : (
                  written.join(', ')
                )}
              </td>
              <td>{formatCount(values)}</td>
              <td>{formatCount(unknown + unreadable)}</td>
            </tr>
          );
        })}
      </Table>
      <NameChoice answers={answers} log={log} names={read.names ?? []} />
    </details>
  );
}
