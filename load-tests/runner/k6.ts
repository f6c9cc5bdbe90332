import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Site } from '../flows/client.ts';

const K6 = process.env.K6 || 'k6';
const THRESHOLD_CROSSED = 99;

export const HOW_TO_GET_K6 = `The load tests need k6 1.0 or later, and "${K6}" is none.
Install it as https://grafana.com/docs/k6/latest/set-up/install-k6/ says. Put it on the PATH, or give its path in K6.`;

export interface Outcome {
  readonly thresholdsHold: boolean;
  /** A statistic, such as `p(95)` or `count`, of a metric. */
  readonly value: (metric: string, statistic: string) => number;
}

export function hasK6(): boolean {
  const { stdout } = spawnSync(K6, ['version'], { encoding: 'utf8' });
  return Number(/ v(\d+)\./.exec(stdout ?? '')?.[1]) >= 1;
}

/** `folder` takes the plan and the summary. k6 prints its own report. */
export async function runK6(
  name: string,
  site: Site,
  plan: object,
  folder: string,
  signal: AbortSignal,
): Promise<Outcome> {
  const [planFile, summaryFile] = [join(folder, 'plan.json'), join(folder, 'summary.json')];
  writeFileSync(planFile, JSON.stringify({ site, plan }));
  const given = ['run', '--quiet', '--no-usage-report', '--address=', `--summary-export=${summaryFile}`];
  const child = spawn(K6, [...given, `--env=PLAN=${planFile}`, `load-tests/k6/${name}.ts`], {
    stdio: 'inherit',
    signal,
    env: { ...process.env, K6_AUTO_EXTENSION_RESOLUTION: 'false' },
  });
  const [status] = (await once(child, 'close')) as [number | null];
  if (status !== 0 && status !== THRESHOLD_CROSSED) throw new Error(`k6 has ended with ${status}`);
  const { metrics } = JSON.parse(readFileSync(summaryFile, 'utf8')) as {
    metrics: Partial<Record<string, Partial<Record<string, number>>>>;
  };
  return { thresholdsHold: status === 0, value: (metric, statistic) => metrics[metric]?.[statistic] ?? NaN };
}
