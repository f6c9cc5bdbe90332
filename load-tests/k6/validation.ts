// The RCC sends the actual bids of all days, reads each day's validation, and then validates the period.
import { Trend } from 'k6/metrics';
import type { Options } from 'k6/options';
import type { ValidationPlan } from '../flows/plans.ts';
import { validateDays, validatePeriod } from '../flows/validating.ts';
import { client, flow, plan, SOUND } from './site.ts';

const period = plan as ValidationPlan;
const [daysDone, periodDone] = [new Trend('days_done', true), new Trend('period_done', true)];

export const options: Options = {
  scenarios: { rcc: { executor: 'per-vu-iterations', vus: 1, iterations: 1, maxDuration: '60m' } },
  thresholds: {
    ...SOUND,
    iterations: ['count==1'],
    // The service answers promptly while the worker calculates.
    'http_req_duration{name:validation}': ['p(95)<1000'],
  },
};

export default flow(async () => {
  const start = Date.now();
  const gains = await validateDays(client, period, period.actualBids);
  const middle = Date.now();
  daysDone.add(middle - start);
  await validatePeriod(client, period, gains);
  periodDone.add(Date.now() - middle);
});
