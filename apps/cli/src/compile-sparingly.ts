import { setFlagsFromString } from 'node:v8';

const FLAGS = ['--interrupt-budget=600000', '--wasm-tiering-budget=50000000', '--no-wasm-loop-unrolling'];

/**
 * Has V8 optimise only the hottest code. Clearing a market runs much code that is merely warm, and compiling all of it
 * takes a third of the cores' time. The flags are those of Node 20's V8: another would complain of them.
 */
export function compileSparingly(): void {
  if (process.versions.v8.startsWith('11.3.')) for (const flag of FLAGS) setFlagsFromString(flag);
}
