/** The form in which names are compared: whatever their case, blanks, hyphens and underscores. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[\s_\u00ad\u200b\u2010-\u2015-]+/g, '');
}

/** Edits between two words, where swapping two neighbouring letters counts as one. */
function editDistance(a: string, b: string): number {
  const cost = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      cost[i][j] = Math.min(cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.length][b.length];
}

/** The known name that `name` is probably a misspelling of. */
export function closestName(name: string, known: Iterable<string>): string | undefined {
  const typed = looseName(name);
  // The distance costs the product of the lengths, and nobody types a name as long as this.
  if (typed.length > 200) return undefined;
  let closest: string | undefined;
  let least = typed.length > 5 ? 3 : 2;
  for (const candidate of known) {
    const loose = looseName(candidate);
    const distance = Math.abs(loose.length - typed.length) < least ? editDistance(typed, loose) : least;
    if (distance < least) [closest, least] = [candidate, distance];
  }
  return closest;
}

/** A clause to end a message with, or nothing. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const closest = closestName(name, known);
  return closest === undefined ? '' : `; did you mean "${closest}"?`;
}

/** Orders text by code unit, so that results do not depend on the machine's locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** The first few names of a list that may be long. */
export function listNames(names: readonly string[], most = 10): string {
  const rest = names.length - most;
  return names.slice(0, most).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** A user's text as a message shows it: in quotes, and cut short if it is long. */
export function quoted(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 77)}...` : text}"`;
}
