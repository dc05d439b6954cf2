import {
  useEffect,
  useEffectEvent,
  useId,
  type ComponentType,
  type ReactNode,
  type RefObject,
} from 'react';
import { SECTIONS } from '../../workspace/workspace.js';
import { useServices } from '../state/services.js';
import { Tabs } from '../ui/Tabs.js';
import { ChartControls } from './ChartControls.js';
import { CoverageSection } from './CoverageSection.js';
import { CyclesSection } from './CyclesSection.js';
import { DrawsSection } from './DrawsSection.js';
import type { SectionProps } from './section.js';
import { ValuesSection } from './ValuesSection.js';
import { WeightsSection } from './WeightsSection.js';

const VIEWS: Record<(typeof SECTIONS)[number], ComponentType<SectionProps>> = {
  weights: WeightsSection,
  cycles: CyclesSection,
  values: ValuesSection,
  draws: DrawsSection,
  coverage: CoverageSection,
};

interface DetailsProps extends SectionProps {
  readonly card: RefObject<HTMLElement | null>;
  readonly onShown: () => void;
}

export default function Details({ card, onShown, ...props }: DetailsProps): ReactNode {
  const { workspaces } = useServices();
  const panel = useId();
  const shown = useEffectEvent(onShown);
  useEffect(() => shown(), []);
  const { view, summary } = props;
  const offered: Partial<Record<(typeof SECTIONS)[number], boolean>> = {
    weights: summary.lists.length > 0,
    cycles: summary.lists.some(({ kind }) => kind === 'pool'),
  };
  const sections = SECTIONS.filter((section) => offered[section] ?? true);
  const section = sections.find((each) => each === view.section) ?? sections[0];
  const Section = VIEWS[section];
  return (
    <div className="details">
      <ChartControls {...props} card={card} />
      <Tabs
        label={`Details of ${view.name}`}
        panel={panel}
        tabs={sections}
        selected={section}
        onSelect={(value) => workspaces.updateCard(view.name, { section: value })}
      />
      <div id={panel} role="tabpanel" aria-label={`${section} of ${view.name}`} className="section">
        <Section {...props} />
      </div>
    </div>
  );
}
