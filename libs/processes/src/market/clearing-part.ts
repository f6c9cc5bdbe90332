import type { Mtu } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import type { Solver } from '@tieline/numerics';
import { mergeTables } from '@tieline/tables';
import type { Study, TableDefinition } from '@tieline/tables';
import { inMtu } from '../process';
import type { Process } from '../process';
import { inShares, lackOfAll } from '../spread';
import type { Part, PartResult } from '../spread';
import { Verifier } from '../verification/verify';
import { inSegment, Segments } from './segments';
import type { Segment } from './segments';

/** What tells `allocate` and `couple` apart. */
interface Clearing {
  readonly name: 'allocate' | 'couple';
  readonly bidTables: readonly TableDefinition[];
  /** The study with the energy bids that are to be cleared. */
  prepare(given: Study): Study;
  mtusOf(study: Study): Mtu[];
  clear(study: Study, segment: Segment, solver: Solver): PartResult;
}

/** A process whose shares are the segments of each day. No result leaves it unchecked. */
export function bySegment(clearing: Clearing): { readonly part: Part; readonly process: Process } {
  const plans = new WeakMap<Study, { study: Study; segments: Segments; verifier: Verifier }>();
  const plan = (given: Study) => {
    const study = clearing.prepare(given);
    const segments = new Segments(study, clearing.mtusOf(study), clearing.bidTables);
    const made = { study, segments, verifier: new Verifier(study, clearing.name === 'allocate') };
    plans.set(given, made);
    return made;
  };
  const part: Part = {
    name: clearing.name,
    async calculate(given, mtus) {
      const solver = await loadSolver();
      const { study, segments, verifier } = plans.get(given) ?? plan(given);
      const { tables, lacks } = inSegment(mtus, () => clearing.clear(study, segments.open(mtus), solver));
      const merged = mergeTables(tables);
      verifier.checkShare(mtus, merged, solver);
      return { tables: merged, lacks };
    },
  };
  const process: Process = async (given, progress, spread) => {
    const { segments, verifier } = plan(given);
    const mtus = segments.groups.flat();
    const results = await inShares(part, given, segments.groups, { progress, spread });
    const lack = lackOfAll(results, mtus);
    // With no MTU to allocate, local procurement throughout would hide the fault.
    if (lack)
      inMtu(mtus[0], () => {
        throw lack;
      });
    const tables = mergeTables(results.flatMap((result) => result.tables));
    await verifier.checkWhole(tables);
    return tables;
  };
  return { part, process };
}
