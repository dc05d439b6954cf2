import type { WorkerClient } from '../../worker/client.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Answers } from './answers.js';
import { QuerySet } from './querySet.js';
import { Store } from './store.js';

/** The answers about the pinned program, once it has compiled. Edits leave them as they are. */
export class Pinned extends Store<Answers | undefined> {
  private followed: Workspace | undefined;
  private cancel: (() => void) | undefined;

  constructor(
    private readonly client: WorkerClient,
    workspaces: Store<Workspace>,
  ) {
    super(undefined);
    workspaces.subscribe(() => this.follow(workspaces.get()));
    this.follow(workspaces.get());
  }

  private follow(workspace: Workspace): void {
    const { pin, seed, draws } = workspace;
    if (pin === this.followed?.pin && seed === this.followed?.seed) return;
    this.followed = workspace;
    this.cancel?.();
    this.set(undefined);
    if (!pin) return;
    const program = { ...pin, seed };
    this.cancel = this.client.run(program, 'outline', null, (update) => {
      if (update.state !== 'done') return;
      this.set({
        program,
        outline: update.value,
        draws,
        queries: new QuerySet(this.client, program),
      });
    });
  }
}
