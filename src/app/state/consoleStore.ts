import type { WorkerClient } from '../../worker/client.js';
import type { ConsoleAction, ConsoleResult, ConsoleSession } from '../../worker/results.js';
import type { ProgramSettings } from '../../workspace/workspace.js';
import { Store } from './store.js';

const MOST_ENTRIES = 200;

export interface LogEntry extends Pick<ConsoleResult, 'lines' | 'reply' | 'messages'> {
  readonly id: number;
  /** What was typed; empty for a message that no line caused. */
  readonly input: string;
}

export interface ConsoleState {
  readonly log: readonly LogEntry[];
  readonly variables: ConsoleResult['variables'];
  /** An action has been running for long enough to offer a way to stop it. */
  readonly slow?: boolean;
}

const NO_SESSION: ConsoleSession = { definitions: [], steps: [] };

/** The console's own world: it runs in the side worker, and draws nothing that a card shows. */
export class ConsoleStore extends Store<ConsoleState> {
  /** What was typed, oldest first. */
  readonly history: string[] = [];
  private session = NO_SESSION;
  private program: ProgramSettings | undefined;
  private queue = Promise.resolve();
  private lastId = 0;
  private stopRunning: (() => void) | undefined;

  constructor(private readonly client: WorkerClient) {
    super({ log: [], variables: [] });
  }

  /** Actions wait their turn, since each builds on the session that the one before leaves. */
  act(program: ProgramSettings, action: ConsoleAction): void {
    if (action.kind === 'enter' && action.text !== this.history.at(-1))
      this.history.push(action.text);
    this.queue = this.queue.then(() => this.run(program, action));
  }

  /** Gives up the action that is running. */
  stop(): void {
    this.stopRunning?.();
  }

  /** Forgets the console's definitions, its draws and its log. */
  clear(program: ProgramSettings): void {
    this.stop();
    this.queue = this.queue.then(() => {
      this.session = NO_SESSION;
      this.set({ ...this.get(), log: [] });
    });
    this.act(program, { kind: 'look' });
  }

  private run(program: ProgramSettings, action: ConsoleAction): Promise<void> {
    // Draws made from an earlier program mean nothing in this one. Definitions still do.
    if (program !== this.program) this.session = { ...this.session, steps: [] };
    this.program = program;
    const input = action.kind === 'enter' ? action.text : '';
    return new Promise((resolve) => {
      const end = (entry: Partial<LogEntry>, variables = this.get().variables): void => {
        this.stopRunning = undefined;
        this.record({ input, lines: [], messages: [], ...entry }, variables);
        resolve();
      };
      const request = { session: this.session, action };
      const cancel = this.client.run(program, 'console', request, (update) => {
        if (update.state === 'running') {
          this.set({ ...this.get(), slow: true });
        } else if (update.state === 'done') {
          const { session, lines, reply, messages, variables } = update.value;
          this.session = session;
          end({ lines: input ? lines : [], reply, messages }, variables);
        } else {
          const { diagnostics, message } = update;
          end({
            messages: diagnostics.length > 0 ? diagnostics : [{ severity: 'error', message }],
          });
        }
      });
      this.stopRunning = () => {
        cancel();
        end({ messages: [{ severity: 'info', message: 'Stopped.' }] });
      };
    });
  }

  private record(entry: Omit<LogEntry, 'id'>, variables: ConsoleState['variables']): void {
    const { log } = this.get();
    const last = log.at(-1);
    const repeats =
      last?.input === '' && last.messages[0].message === entry.messages.at(0)?.message;
    const worthShowing = entry.input !== '' || (entry.messages.length > 0 && !repeats);
    this.set({
      variables,
      log: worthShowing ? [...log, { ...entry, id: ++this.lastId }].slice(-MOST_ENTRIES) : log,
    });
  }
}
