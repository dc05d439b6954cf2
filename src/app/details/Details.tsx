import { useId, type ComponentType, type ReactNode, type RefObject } from 'react';
import { SECTIONS } from '../../workspace/workspace.js';
import { useServices } from '../state/services.js';
import { capitalise, Tabs } from '../ui/Tabs.js';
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

export default function Details({
  chart,
  ...props
}: SectionProps & { chart: RefObject<HTMLElement | null> }): ReactNode {
  const { workspaces } = useServices();
  const panel = useId();
  const { view, summary } = props;
  const sections = SECTIONS.filter((section) => section !== 'weights' || summary.lists.length > 0);
  const section =
    sections.find((each) => each === view.section) ??
    sections.find((each) => each !== 'cycles') ??
    'values';
  const Section = VIEWS[section];
  return (
    <div className="details">
      <ChartControls {...props} chart={chart} />
      <Tabs
        label={`Details of ${view.name}`}
        panel={panel}
        tabs={sections}
        selected={section}
        onSelect={(value) => workspaces.updateCard(view.name, { section: value })}
      >
        {(each) => (each === 'cycles' && summary.lists.length === 0 ? 'Drift' : capitalise(each))}
      </Tabs>
      <div id={panel} role="tabpanel" aria-label={`${section} of ${view.name}`} className="section">
        <Section {...props} />
      </div>
    </div>
  );
}
