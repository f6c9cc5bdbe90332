/**
 * What a release offers, as facts about each of its parts. A fact must stay true. One that begins with "needs" asks
 * something of the user: it may go, but may not be added to a part that exists.
 */
export type Surface = Readonly<Record<string, readonly string[]>>;

const isNeed = (fact: string) => fact.startsWith('needs ');

/** How much a bound such as "needs at most 100" rules out. More is stricter, and "above 0" is just past "at least 0". */
function boundOf(fact: string): { side: 'lower' | 'upper'; value: number; isOpen: boolean } | undefined {
  const [, kind, text] = /^needs (at least|above|at most) (\S+)$/.exec(fact) ?? [];
  if (!kind) return undefined;
  const side = kind === 'at most' ? 'upper' : 'lower';
  return { side, value: side === 'upper' ? -Number(text) : Number(text), isOpen: kind === 'above' };
}

function follows(need: string, from: string): boolean {
  const [now, before] = [boundOf(need), boundOf(from)];
  if (!now || now.side !== before?.side) return need === from;
  return now.value < before.value || (now.value === before.value && (before.isOpen || !now.isOpen));
}

/** What would stop a program that was written against the recorded surface. */
export function breaksOf(recorded: Surface, current: Surface): string[] {
  return Object.entries(recorded).flatMap(([part, before]) => {
    if (!Object.hasOwn(current, part)) return [`${part} is gone`];
    const now = current[part];
    const lost = before.filter((fact) => !isNeed(fact) && !now.includes(fact));
    const asked = now.filter((fact) => isNeed(fact) && !before.some((old) => follows(fact, old)));
    return [...lost.map((fact) => `${part} no longer ${fact}`), ...asked.map((fact) => `${part} now ${fact}`)];
  });
}

/** JSON with a line for each part, so that a diff shows what a release adds. */
export function recordOf(surface: Surface): string {
  const lines = Object.keys(surface)
    .sort()
    .map((part) => `${JSON.stringify(part)}: ${JSON.stringify(surface[part])}`);
  return `{\n${lines.join(',\n')}\n}\n`;
}

export type Fact = string | false | undefined;

export function surfaceOf(parts: Iterable<readonly [part: string, facts: readonly Fact[]]>): Surface {
  return Object.fromEntries([...parts].map(([part, facts]) => [part, facts.filter((fact): fact is string => !!fact)]));
}
