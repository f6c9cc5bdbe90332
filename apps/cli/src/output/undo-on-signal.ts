import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Has a signal run `undo` before it ends the program, until the returned function is called. A listener is heard only
 * when the thread is idle, so none may stand during a calculation: without one, the signal ends the program at once.
 */
export function undoOnSignal(undo: () => void): () => void {
  const stopListening = () => SIGNALS.forEach((signal) => process.off(signal, end));
  function end(signal: NodeJS.Signals): void {
    try {
      undo();
    } finally {
      stopListening();
      // A shell stops its loop only for a program that the signal itself has ended.
      process.kill(process.pid, signal);
      // A container's first process survives that.
      process.exit(128 + constants.signals[signal]);
    }
  }
  for (const signal of SIGNALS) process.on(signal, end);
  return stopListening;
}
