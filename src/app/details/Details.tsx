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
import { DrawsSection } from './DrawsSection.js';
import type { SectionProps } from './section.js';
import { ValuesSection } from './ValuesSection.js';
import { WeightsSection } from './WeightsSection.js';

type Section = Exclude<(typeof SECTIONS)[number], 'cycles'>;

const VIEWS: Record<Section, ComponentType<SectionProps>> = {
  weights: WeightsSection,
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
  const sections = SECTIONS.filter((each) => each !== 'cycles').filter(
    (each) => each !== 'weights' || summary.lists.length > 0,
  );
  // Links that were made when cycles had a tab of their own still name it.
  const wanted = view.section === 'cycles' ? 'draws' : view.section;
  const section = sections.find((each) => each === wanted) ?? sections[0];
  const Shown = VIEWS[section];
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
        <Shown {...props} />
      </div>
    </div>
  );
}
