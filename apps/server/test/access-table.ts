// Who may do what. The access test fails for a root field or a route that is not here.

export const ROLES = ['tso', 'operator', 'rcc', 'regulator'];
const ALL = ROLES;
const OPERATOR = ['operator'];
const RCC = ['rcc'];
const NO_TSO = ['operator', 'rcc', 'regulator'];

const IN_BOTH = {
  'query me': ALL,
  'query regions': ALL,
  'query delivery': ALL,
  'query deliveries': ALL,
  'query run': ALL,
  'query runs': ALL,
  'subscription runChanges': ALL,
};

export const FIELDS: Record<string, Record<string, readonly string[]>> = {
  '/ccc/graphql': {
    ...IN_BOTH,
    'query submissions': ALL,
    'query ownValidation': ['tso', 'operator'],
    'query previewValidation': ['tso', 'operator'],
    'query compareRuns': NO_TSO,
    'query auditLog': ['operator', 'regulator'],
    'mutation submitFile': ['tso', 'operator', 'rcc'],
    'mutation submitRows': ['tso', 'operator', 'rcc'],
    'mutation driveByHand': OPERATOR,
    'mutation advance': OPERATOR,
    'mutation fallBack': OPERATOR,
    'mutation reopen': OPERATOR,
    'mutation defineRegion': OPERATOR,
    'mutation startRun': OPERATOR,
    'mutation cancelRun': OPERATOR,
    'mutation repeatRun': OPERATOR,
  },
  '/rcc/graphql': {
    ...IN_BOTH,
    'query awaitingConfirmation': NO_TSO,
    'query forecastValidation': ALL,
    'query bidCurves': ['rcc', 'regulator'],
    'mutation submitActualBids': RCC,
    'mutation confirmAllocation': RCC,
    'mutation validateForecast': RCC,
    'mutation writeReports': ['operator', 'rcc'],
    'mutation publishReports': ['operator', 'rcc'],
  },
};

export const ROUTES: Record<string, readonly string[]> = {
  '/ccc/runs/:id/study.zip': NO_TSO,
  '/ccc/runs/:id/:table.csv': ALL,
  '/ccc/submissions/:id': ALL,
  '/ccc/submissions/:id/acknowledgement.xml': ALL,
  '/rcc/runs/:id/:kind-report.html': ALL,
};
