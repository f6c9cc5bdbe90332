export * from './matpower';
export * from './text';
