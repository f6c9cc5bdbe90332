import { addDays, range } from '@tieline/market';
import { syntheticDay } from '../data/synthetic-day.ts';
import type { DaySize } from '../data/synthetic-day.ts';
import type { Client } from '../flows/client.ts';
import { publish } from '../flows/driving.ts';
import type { ValidationPlan } from '../flows/plans.ts';
import { seedInputs } from '../runner/seeding.ts';
import { DAY } from './scenario.ts';
import type { Scenario } from './scenario.ts';

const DAYS = 28;
/** Enough to keep the worker busy while the others wait for the timetable. */
const DAYS_AT_ONCE = 4;

/** Published days with firm allocations, and without their actual bids. */
async function seedValidation(client: Client, size: DaySize): Promise<ValidationPlan> {
  const days = range(DAYS).map((at) => syntheticDay(addDays(DAY, at), size));
  const waiting = days.values();
  const seedInTurn = async () => {
    for (const own of waiting) {
      await seedInputs(client, own);
      await publish(client, own.day);
    }
  };
  await Promise.all(range(DAYS_AT_ONCE).map(seedInTurn));
  return {
    days: days.map(({ day }) => day),
    mtusPerDay: days[0].mtus.length,
    actualBids: days.map(({ actualBids }) => actualBids),
  };
}

export const validation: Scenario = {
  async run({ client }, { cnecs = 180, mtus = 4 }, k6) {
    const plan = await seedValidation(client, { mtuMinutes: 60, mtus, cnecs, bidsPerAuction: 3 });
    const { value } = await k6(plan);
    return [
      { label: 'MTUs', value: DAYS * plan.mtusPerDay },
      { label: `sending, coupling and validating ${DAYS} days one by one, s`, value: value('days_done', 'max') / 1000 },
      { label: 'validating the period in one run, s', value: value('period_done', 'max') / 1000 },
      { label: 'reading a validation meanwhile, p95, ms', value: value('http_req_duration{name:validation}', 'p(95)') },
    ];
  },
};
