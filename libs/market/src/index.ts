export * from './collections';
export * from './core';
export * from './input-error';
export * from './mtu';
export * from './names';
export * from './region';
export * from './reserves';
export * from './zone-codes';
