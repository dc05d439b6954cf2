import {
  CircleAlert,
  CircleCheck,
  CircleMinus,
  Hourglass,
  Info,
  Pin,
  TriangleAlert,
} from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { capitalise } from '../../formats/words.js';

/** A sentence from the engine, with what stands in backticks as code. */
export function Sentence({ text }: { text: string }): ReactNode {
  return text
    .split(/`([^`]+)`/)
    .map((part, i) => (i % 2 === 1 ? <code key={i}>{part}</code> : part));
}

/** Each tone has a shape of its own, so that colour is never the only sign. */
const ICONS = {
  consistent: CircleCheck,
  good: CircleCheck,
  inconsistent: CircleAlert,
  bad: CircleAlert,
  error: CircleAlert,
  warning: TriangleAlert,
  'too-few': Hourglass,
  untested: CircleMinus,
  info: Info,
  pinned: Pin,
};

export type Tone = keyof typeof ICONS;

export const ToneIcon = memo(function ToneIcon({ tone }: { tone: Tone }): ReactNode {
  const Icon = ICONS[tone];
  return <Icon className={`tone-${tone}`} />;
});

/** A first word gets a capital, but a file's name does not. */
export function Message({
  tone,
  text,
  children,
}: {
  tone: Tone;
  text: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <p className={`message message-${tone}`}>
      <ToneIcon tone={tone} />
      <span>
        <Sentence text={/^[a-z]+ /.test(text) ? capitalise(text) : text} />
        {children}
      </span>
    </p>
  );
}
