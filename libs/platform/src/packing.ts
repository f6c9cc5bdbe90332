// An entry of its own for the calculating threads. The main one would make each load Nest, Apollo and the database drivers.
export * from './runs/pack-run';
export { unpackTableSync, UnreadableResultError } from './runs/packed-table';
