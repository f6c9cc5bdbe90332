// The package is pinned to 1.5.1, which has no types: 1.6.0 crashes Node 20 as it loads.
declare module 'fs-native-extensions' {
  /** Takes the exclusive lock on a file that is open for writing. False if another descriptor holds it. */
  export function tryLock(descriptor: number): boolean;
}
