/** k6's thresholds cannot compare two metrics, so a ratio has its bound here. */
export interface Figure {
  readonly label: string;
  readonly value: number;
  readonly least?: number;
  readonly most?: number;
}

/** A figure that was not measured does not hold. */
export function holds({ value, least = -Infinity, most = Infinity }: Figure): boolean {
  return value >= least && value <= most;
}

const shown = (value: number) => (Math.abs(value) >= 100 ? value.toFixed(0) : String(Number(value.toPrecision(3))));

export function lineOf(figure: Figure): string {
  const { label, value, least, most } = figure;
  const bounds = [least !== undefined && `at least ${shown(least)}`, most !== undefined && `at most ${shown(most)}`];
  const remarks = [...bounds, !holds(figure) && 'MISSED'].filter(Boolean).join(', ');
  return `  ${label.padEnd(64)}${shown(value).padStart(9)}  ${remarks}`.trimEnd();
}
