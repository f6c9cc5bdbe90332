// The tables without files, for a browser.
export * from './catalogue';
export { columnsOf, fileStemOf } from './definition';
export type { Cell, Column, NewRow, Row, TableDefinition, Unit } from './definition';
export * from './table';
