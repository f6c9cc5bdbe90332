export * from './model';
export { splitName, TABLE_EXTENSIONS } from './file-names';
export { keyOf, readTable } from './read/read-table';
export { readSettings } from './settings';
export type { Settings } from './settings';
export * from './study';
export * from './study-files';
export * from './write';
export * from './handbook';
