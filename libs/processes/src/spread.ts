// A process splits a day into shares that do not depend on one another. Who calculates them is the caller's choice.
import { InputError } from '@tieline/market';
import type { Mtu, Place } from '@tieline/market';
import { withOwnDefinition } from '@tieline/tables';
import type { Study, Table, TableDefinition } from '@tieline/tables';
import { inMtu } from './process';
import type { Progress } from './process';

/** An input error as plain data. */
export interface Fault {
  readonly reason: string;
  readonly place?: Place;
}

export interface PartResult {
  readonly tables: readonly Table[];
  /** For each MTU that fell back for lack of an input, the cause. */
  readonly lacks?: readonly Fault[];
}

/** What a process does for some MTUs. The result depends on the study and the MTUs alone. */
export interface Part {
  readonly name: string;
  /**
   * Large tables, one for each MTU, that the process of the same name joins and never reads. A service stores them
   * straight from the shares, and gives the process only their first rows.
   */
  readonly passesOn?: readonly TableDefinition[];
  calculate(study: Study, mtus: readonly Mtu[]): PartResult | Promise<PartResult>;
}

/** Plain data, like its result. */
export interface Share {
  readonly part: string;
  readonly mtus: readonly Mtu[];
}

export interface ShareResult extends PartResult {
  readonly warnings: readonly string[];
  /** What stops the whole process. */
  readonly fault?: Fault;
}

/**
 * Has `calculateShare` run somewhere for each share, on the study that the process was given, and gives the results in
 * the shares' order. Those after the first with a fault may be left out.
 */
export type Spread = (
  study: Study,
  shares: readonly Share[],
  onDone: (share: Share) => void,
) => Promise<readonly ShareResult[]>;

export const faultOf = ({ reason, place }: InputError): Fault => ({ reason, place });

export const errorOf = ({ reason, place }: Fault): InputError => new InputError(reason, place);

/** A part whose MTUs stand alone. `calculate` gives an MTU's tables, and reports an input that it lacks. */
export function partByMtu(
  name: string,
  calculate: (study: Study, mtu: Mtu, onLack: (error: InputError) => void) => Table[],
): Part {
  return {
    name,
    calculate(study, mtus) {
      const lacks: Fault[] = [];
      const onLack = (error: InputError) => void lacks.push(faultOf(error));
      return { tables: mtus.flatMap((mtu) => inMtu(mtu, () => calculate(study, mtu, onLack))), lacks };
    },
  };
}

/** A part's result for each group of MTUs. Without a spread they are calculated here, one after another. */
export async function inShares(
  part: Part,
  study: Study,
  groups: readonly (readonly Mtu[])[],
  { progress, spread }: { readonly progress?: Progress; readonly spread?: Spread },
): Promise<PartResult[]> {
  const total = groups.flat().length;
  let done = 0;
  const onDone = ({ mtus }: Pick<Share, 'mtus'>) => progress?.(part.name, (done += mtus.length), total);
  progress?.(part.name, done, total);
  if (spread && groups.length > 1) {
    const shares = groups.map((mtus) => ({ part: part.name, mtus }));
    return (await spread(study, shares, onDone)).map(({ tables, lacks, warnings, fault }) => {
      for (const warning of warnings) study.warn(warning);
      if (fault) throw errorOf(fault);
      return { tables: tables.map(withOwnDefinition), lacks };
    });
  }
  const results: PartResult[] = [];
  for (const mtus of groups) {
    results.push(await part.calculate(study, mtus));
    onDone({ mtus });
  }
  return results;
}

export function eachAlone(mtus: readonly Mtu[]): Mtu[][] {
  return mtus.map((mtu) => [mtu]);
}

/** The first lack, if every MTU has one. */
export function lackOfAll(results: readonly PartResult[], mtus: readonly Mtu[]): InputError | undefined {
  const lacks = results.flatMap((result) => result.lacks ?? []);
  return lacks.length > 0 && lacks.length === mtus.length ? errorOf(lacks[0]) : undefined;
}
