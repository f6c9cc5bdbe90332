export { allocate } from './allocate';
export { couple } from './couple';
export { dayAhead } from './day-ahead';
export { domain } from './domain';
export { loadFlow } from './load-flow';
export type { Process, Progress, Step } from './process';
export { runStudy } from './run';
