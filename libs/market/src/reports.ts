export const REPORT_KINDS = ['forecast', 'welfare', 'reductions', 'annual'] as const;
export type ReportKind = (typeof REPORT_KINDS)[number];

/** What the methodologies want a person to write. */
export const REPORT_TOPICS = [
  'limit-increases',
  'surplus-impact',
  'limit-amendments',
  'welfare-assessment',
  'measures',
  'general-measures',
  'action-plan',
  'allocation-constraints',
  'quarterly-monitoring',
  'no-remedial-actions',
  'withholdings',
  'outside-exchanges',
  'data-retrieval',
  'survey',
  'data-improvements',
  'quality-failures',
  'annual-monitoring',
] as const;
export type ReportTopic = (typeof REPORT_TOPICS)[number];
