import { AUDIT_CHECKS } from '@tieline/market';
import { megawattsPerAmpere } from './cnec';
import { minimumRam, minimumRamAdjustment } from './day-ahead/minimum-ram';

type Figure =
  | ('imax' | 'u' | 'fmax' | 'frm' | 'minRamFactor' | 'maxZ2zPtdf' | 'frefInit' | 'fnrao' | 'fref' | 'fcore' | 'fall')
  | ('fuaf' | 'amr' | 'ltaMargin' | 'cva' | 'iva' | 'fav' | 'fltn' | 'ftotalLtn' | 'fallocated' | 'reserved');

/** A published row. What it does not state is null. */
export type PublishedRow = Readonly<Record<Figure, number | null>> & {
  readonly ram: number;
  readonly cnec: boolean | null;
};

export interface AuditFinding {
  readonly check: (typeof AUDIT_CHECKS)[number];
  readonly published: number;
  readonly expected: number;
}

/** JAO rounds each figure to 1 MW by itself, but forms the RAM from the rounded ones. */
const EXACT_MW = 0.5;
const ROUNDED_MW = 1.5;
const ROUNDED_PTDF = 1e-4;

/** Core calculates 380 kV and 220 kV elements at 400 kV and 225 kV, and may publish either or neither. */
const USUAL_KV = [400, 225, 380, 220, 150, 110];

export function hasRamBreakdown({ fmax, frm, fcore, ftotalLtn }: PublishedRow): boolean {
  return fmax !== null && frm !== null && (fcore ?? ftotalLtn) !== null;
}

function recomputedRam(row: PublishedRow): number {
  const of = (...figures: Figure[]) => figures.reduce((sum, figure) => sum + (row[figure] ?? 0), 0);
  const flow = row.ftotalLtn ?? of('fcore', 'fltn');
  return of('fmax', 'amr', 'ltaMargin') - flow - of('frm', 'cva', 'iva', 'fav', 'fallocated', 'reserved');
}

function nearestFmax(imax: number, u: number | null, fmax: number): number {
  const voltages = u === null ? USUAL_KV : [u, ...(u === 380 ? [400] : u === 220 ? [225] : [])];
  return voltages.map((kv) => imax * megawattsPerAmpere(kv)).sort((a, b) => Math.abs(a - fmax) - Math.abs(b - fmax))[0];
}

/** Recomputes what a row's own figures determine (Core day-ahead methodology, Eq. 1, 5, 12, 13, 15 and 19 to 23). */
export function auditRow(row: PublishedRow, maxZ2zPtdf: number): AuditFinding[] {
  const { ram, imax, u, fmax, frm, minRamFactor, frefInit, fnrao, fcore, fall, fuaf, fltn, ftotalLtn } = row;
  if (fmax === null || frm === null || !hasRamBreakdown(row)) return [];
  const findings: AuditFinding[] = [];
  const compare = (
    check: AuditFinding['check'],
    published: number | null,
    expected: number,
    tolerance = ROUNDED_MW,
  ) => {
    if (published !== null && Math.abs(published - expected) > tolerance) findings.push({ check, published, expected });
  };
  compare('ram', ram, recomputedRam(row), ftotalLtn === null ? ROUNDED_MW : EXACT_MW);
  if (imax) compare('fmax', fmax, nearestFmax(imax, u, fmax));
  if (frefInit !== null && fnrao !== null) compare('fref', row.fref, frefInit - fnrao);
  if (fcore !== null && fall !== null) compare('fuaf', fuaf, fcore - fall);
  if (fcore !== null && fltn !== null) compare('ftotalLtn', ftotalLtn, fcore + fltn);
  // Only a stated figure below the recomputed one is wrong for sure: a technical counterparty's zone adds to it.
  if ((row.maxZ2zPtdf ?? Infinity) < maxZ2zPtdf) compare('maxZ2zPtdf', row.maxZ2zPtdf, maxZ2zPtdf, ROUNDED_PTDF);
  if (row.cnec === false || fcore === null || fuaf === null || !minRamFactor || row.fallocated !== null)
    return findings;

  const flows = { fmax, frm, fcore, fuaf, minRamFactor };
  compare('amr', row.amr, minimumRamAdjustment(flows));
  const beforeNominations = ram + (fltn ?? (ftotalLtn ?? fcore) - fcore) + (row.reserved ?? 0);
  if (beforeNominations < minimumRam(flows)) compare('minimum-ram', beforeNominations, minimumRam(flows));
  return findings;
}
