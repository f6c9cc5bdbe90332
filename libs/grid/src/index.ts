export type { Contingency, LostUnit } from './contingency';
export * from './dc-load-flow';
export type { Gsk } from './gsk';
export * from './network';
export * from './sensitivities';
export * from './slack';
export { solvedIslands } from './topology';
