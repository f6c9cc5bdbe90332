import { minutesBetween } from '@tieline/market';
import type { Step } from '@tieline/processes';
import type { Study } from '@tieline/tables';
import { countOf } from './format';
import { renderPage } from './page/page';
import { Results } from './results';
import { allocationSection } from './sections/allocation';
import { capacitySection } from './sections/capacity';
import { forecastValidationSection } from './sections/forecast-validation';
import { loadFlowSection } from './sections/load-flow';
import { marketSection } from './sections/market';
import { ntcSection } from './sections/ntc';
import { remedialActionsSection } from './sections/remedial-actions';
import { present } from './sections/section';
import type { SectionBuilder } from './sections/section';
import { fallbacksSection, laterTimeframesSection } from './sections/timeframes';
import { warningsSection } from './sections/warnings';

/** In the order of the page. A new step of `run` gets its section here, ahead of the warnings. */
const SECTIONS: readonly SectionBuilder[] = [
  loadFlowSection,
  remedialActionsSection,
  ntcSection,
  capacitySection,
  allocationSection,
  marketSection,
  forecastValidationSection,
  laterTimeframesSection,
  fallbacksSection,
  warningsSection,
];

function describePeriod({ study, timeline: { days, mtus } }: Results): string[] {
  const { day, mtuMinutes } = study.settings;
  if (days.length === 0) return [day ? `Delivery day ${day}` : 'Undated study'];
  const hasGaps = minutesBetween(mtus[0], mtus[mtus.length - 1]) > (mtus.length - 1) * mtuMinutes;
  return [
    days.length === 1 ? `Delivery day ${days[0]}` : `Delivery days ${days[0]} to ${days[days.length - 1]}`,
    `${countOf(mtus.length, 'MTU')} of ${mtuMinutes} minutes${hasGaps ? ', not consecutive' : ''}`,
    'Times are market time (CET/CEST) at the start of the MTU',
  ];
}

/** The report on a run: one HTML file that needs no other file and no network. */
export function renderReport(study: Study, steps: readonly Step[]): string {
  const results = new Results(study, steps);
  return renderPage({
    title: study.settings.title ?? 'Study report',
    synthetic: study.settings.synthetic,
    facts: describePeriod(results),
    steps: steps.map(({ name }) => name),
    sections: present(SECTIONS.map((build) => build(results))),
  });
}
