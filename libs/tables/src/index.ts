export * from './catalogue';
export { columnsOf, fileStemOf } from './definition';
export type { Cell, Column, NewRow, Row, TableDefinition, Unit } from './definition';
export { readTable } from './read/read-table';
export type { Settings } from './settings';
export * from './study';
export * from './study-files';
export * from './table';
export * from './write';
