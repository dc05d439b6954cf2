import { WorkerClient } from '../../worker/client.js';

/**
 * Runs jobs through `client`, but questions in a worker of their own, which starts with the first.
 * The search for an exact answer has no pause, and would otherwise hold up the charts.
 */
export function withQuestionWorker(client: WorkerClient): Pick<WorkerClient, 'run'> {
  const own = new WorkerClient();
  return {
    run: (program, kind, request, listener) =>
      (kind === 'questions' ? own : client).run(program, kind, request, listener),
  };
}
