import type { ReactNode } from 'react';
import { download } from '../export/download.js';
import type { Answers } from '../state/answers.js';
import { useAnswer } from '../state/useAnswer.js';
import { Message } from '../ui/Message.js';

export default function DefinitionsView({ answers }: { answers: Answers }): ReactNode {
  const { value, message } = useAnswer(answers, 'definitions', null);
  return (
    <div className="view">
      <div className="panel">
        <div className="panel-head">
          <p className="muted">
            What was built: overrides applied, lists expanded, limits and weights drawn.
          </p>
          <button
            disabled={!value}
            onClick={() => value && download('definitions.rvs', value.whole)}
          >
            Download
          </button>
        </div>
        {message && <Message tone="error" text={message} />}
        <pre className="definitions">{value?.shown}</pre>
        {value && value.whole.size > value.shown.length && (
          <Message tone="info" text="This is only the start. The download has all of it." />
        )}
      </div>
    </div>
  );
}
