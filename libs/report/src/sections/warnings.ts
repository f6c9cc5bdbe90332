import { countOf } from '../format';
import type { Results } from '../results';
import type { Section } from './section';

const MOST_WARNINGS = 200;

export function warningsSection({ study: { warnings } }: Results): Section {
  const title =
    warnings.length === 0 ? 'The run gave no warnings' : `The run gave ${countOf(warnings.length, 'warning')}`;
  const caption = warnings.length > MOST_WARNINGS ? `The first ${MOST_WARNINGS} are shown.` : undefined;
  return {
    id: 'warnings',
    title: warnings.length === 0 ? 'Warnings' : `Warnings (${warnings.length})`,
    headlines: [],
    blocks: [{ kind: 'note', title, caption, items: warnings.slice(0, MOST_WARNINGS) }],
  };
}
