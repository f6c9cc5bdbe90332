import * as tables from '@tieline/tables';
import { describe, expect, test } from 'vitest';
import { isShorterThan } from './period';
import { periodicReports } from './periodic-reports';
import type { ReportRequest } from './periodic-reports';

async function reported(files: Record<string, string>, settings: object, request?: ReportRequest) {
  const study = new tables.Study(tables.filesInMemory({ ...files, 'study.json': JSON.stringify(settings) }));
  const results = await periodicReports(study, undefined, request);
  const rows = <D extends tables.TableDefinition>(definition: D) =>
    tables.rowsOf(tables.findTable(results, definition) ?? tables.tableOf(definition, []));
  return { rows, warnings: study.warnings };
}

const near = (figures: Record<string, number>) =>
  Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, expect.closeTo(value, 2) as number]));
const noon = (day: number) => `2026-06-${day}T10:00:00Z`;

describe('forecast and welfare', () => {
  // A MW from A to B is worth 60 - 5 = 55 to reserves, and by the forecast 50 - 20 = 30 to energy. So the limit of
  // 10 MW is allocated. Co-optimisation would take all the 50 MW that B needs.
  const energy = (priceInB: number) => `zone,side,price,mw\nA,sell,20,500\nB,sell,${priceInB},500\nB,buy,300,400\n`;
  const market = (reserveInB = 100) => ({
    'ntc.csv': 'from,to,mw\nA,B,100\nB,A,100\n',
    'energy-bids.csv': energy(50),
    'reserve-bids.csv': `id,zone,product,direction,price,mw\na,A,aFRR,up,5,100\nb,B,aFRR,up,60,${reserveInB}\n`,
    'reserve-demand.csv': 'zone,product,direction,mw\nB,aFRR,up,50\n',
  });
  const oneMtu = { mtus: [noon(17)] };

  test('a period with a right forecast, a day without data, a wrong one, and one without actual bids', async () => {
    const files = {
      ...market(),
      '2026-06-17/actual-energy-bids.csv': energy(50),
      '2026-06-19/actual-energy-bids.csv': energy(90),
      '2026-06-20/energy-bids.csv': energy(50),
    };
    const { rows } = await reported(files, { mtus: [17, 19, 20].map(noon), forecastValidation: { periodDays: 1 } });
    // The 17th gains 10 * (55 - 30), and 40 MW more would add 1,000. On the 19th energy is worth 70, and none is best.
    expect(rows(tables.dailyWelfareTable)).toMatchObject([
      near({
        welfareGain: 250,
        energySurplusChange: -300,
        reserveSurplusChange: 550,
        forecastLoss: 0,
        unappliedLoss: 1000,
      }),
      near({ welfareGain: -150, energySurplusChange: -700, forecastLoss: 150, unappliedLoss: 0 }),
    ]);
    expect(rows(tables.forecastSummaryTable)).toMatchObject([
      near({ forecastErrorOne: 150, forecastErrorTwo: 10, welfareGain: 100, validatedMtus: 2 }),
    ]);
    expect(rows(tables.dailyForecastErrorsTable).map((row) => row.forecastErrorOne === null)).toEqual([
      false,
      true,
      false,
      true,
    ]);
    expect(
      rows(tables.reportCoverageTable).filter((row) => row.report === 'welfare' && row.coveredMtus === 0),
    ).toMatchObject([
      { day: '2026-06-18', detail: 'the study has no data for this day' },
      { day: '2026-06-20', detail: 'there are no actual energy bids' },
    ]);
    expect(rows(tables.reportPeriodsTable)).toMatchObject(
      ['forecast', 'welfare'].map((report) => ({ report, short: true, periodMtus: 96, coveredMtus: 2 })),
    );
  });

  test('a limit that rises from 10 to 15 % costs energy 5 * 30, and saves 5 MW of shortage at 4,000 - 5', async () => {
    const { rows } = await reported({ ...market(35), 'actual-energy-bids.csv': energy(50) }, oneMtu);
    expect(rows(tables.limitIncreasesTable)).toMatchObject([
      near({ defaultPercent: 10, limitPercent: 15, addedMw: 5 }),
    ]);
    expect(rows(tables.limitIncreaseEffectsTable)).toMatchObject([
      near({ energySurplusChange: -150, reserveSurplusChange: 19975 }),
    ]);
    expect(rows(tables.reportStatementsTable)[0]).toMatchObject({ topic: 'limit-increases', text: null });
  });

  test('a given allocation of 4 MW gains 100, misses 150, and leaves rises of the limit unknown', async () => {
    const given = { 'actual-energy-bids.csv': energy(50), 'allocations.csv': 'from,to,product,mw\nA,B,aFRR,4\n' };
    const { rows } = await reported({ ...market(), ...given }, oneMtu);
    expect(rows(tables.dailyWelfareTable)).toMatchObject([
      { ...near({ welfareGain: 100, forecastLoss: 150, unappliedLoss: 1000 }), raisedMtus: null },
    ]);
  });

  test('co-optimisation gains all 1,250, and has no forecast report', async () => {
    const files = { ...market(), 'actual-energy-bids.csv': energy(50) };
    const settings = { ...oneMtu, allocation: { process: 'co-optimised' } };
    const { rows } = await reported(files, settings);
    expect(rows(tables.dailyWelfareTable)).toMatchObject([
      near({ welfareGain: 1250, forecastLoss: 0, unappliedLoss: 0 }),
    ]);
    await expect(reported(files, settings, { kinds: ['forecast'] })).rejects.toThrow('only the market-based process');
  });

  test.each([
    [{ from: '17.06.2026' }, 'is not a date'],
    [{ from: '2026-06-18', to: '2026-06-17' }, 'before it starts'],
    [{ from: '2026-07-01' }, 'no day in the period'],
    [{ kinds: ['reductions' as const] }, 'no data for the reductions report'],
  ])('refuses %j', async (request, cause) => {
    await expect(reported(market(), oneMtu, request)).rejects.toThrow(cause);
  });
});

describe('reductions', () => {
  // At 100 MW of import B's price is 50. The next 30 MW save 50 - 20 each, and those after them 30 - 20.
  const bids = {
    'energy-bids.csv': 'zone,side,price,mw\nA,sell,20,500\nB,sell,30,270\nB,sell,50,500\nB,buy,300,400\n',
  };
  const domain = {
    'borders.csv': 'from,to\nA,B\n',
    'domain.csv': 'id,tso,cneEic,ram,ptdf_A,ptdf_B\nline,X,10T1,50,0.5,0\nback,Y,,500,-0.5,0\n',
  };
  const header = 'mtu,id,kind,requestedMw,mw,tso,reason,detail\n';
  const reductions = {
    'validation-reductions.csv': `${header},line,cva,10,10,X,other,hot\n,line,iva,30,30,Y,input-error,\n,back,iva,5,5,Y,other,cold\n`,
  };
  const quarterHour = { mtus: [noon(17)], mtuMinutes: 15 };
  const request = { kinds: ['reductions' as const] };

  test('40 MW of RAM are 80 MW of trade: 30 * 30 + 50 * 10 = 1,400 an hour, shared 1 to 3', async () => {
    const { rows } = await reported({ ...bids, ...domain, ...reductions }, quarterHour, request);
    expect(rows(tables.reductionsTable)).toMatchObject([
      {
        estimate: 'energy-bids',
        ...near({ lossEur: 87.5, shadowPrice: 60, beforeMw: 90, afterMw: 50, marketFlow: 50 }),
      },
      near({ lossEur: 262.5 }),
      near({ lossEur: 0, shadowPrice: 0 }),
    ]);
    expect(rows(tables.reductionsByTsoTable)[1]).toMatchObject({ tso: 'Y', reductions: 2, mtus: 1, gwh: 0.00875 });
  });

  test('without bids the loss is the volume at the shadow price, and without that it is unknown', async () => {
    const priced = await reported(
      { ...domain, ...reductions, 'shadow-prices.csv': 'id,price\nline,60\n' },
      quarterHour,
      request,
    );
    expect(priced.rows(tables.reductionsTable).map(({ lossEur }) => lossEur)).toEqual([150, 450, 0]);
    const { rows } = await reported({ ...domain, ...reductions }, quarterHour, request);
    expect(rows(tables.reductionsByTsoTable)[1]).toMatchObject({ lossEur: null, notEstimated: 2 });
  });

  test('on an NTC border the largest request holds, and bears the whole loss', async () => {
    const files = {
      'ntc.csv': 'from,to,mw\nA,B,100\nB,A,100\n',
      'border-reductions.csv':
        'from,to,mw,tso,reason\nA,B,80,X,forced-outage\nA,B,20,Y,low-demand\nB,A,0,Y,low-demand\n',
    };
    const { rows } = await reported({ ...bids, ...files }, { mtus: [noon(17)] }, request);
    expect(rows(tables.reductionsTable)).toMatchObject([
      { calculation: 'ntc', tso: 'X', ...near({ mw: 80, beforeMw: 180, afterMw: 100, lossEur: 1400 }) },
      { tso: 'Y', ...near({ mw: 0, lossEur: 0 }) },
    ]);
  });

  test('what balancing holds counts as offered', async () => {
    const files = {
      'ntc.csv': `mtu,from,to,mw,reserved\n${noon(17)},A,B,90,10\n2026-06-17T11:00Z,A,B,200,\n`,
      'border-reductions.csv': 'from,to,mw,tso,reason\n',
    };
    const { rows } = await reported(files, {}, request);
    expect(rows(tables.offeredCapacitiesTable)).toMatchObject([{ mtus: 2, minMw: 100, meanMw: 150, maxMw: 200 }]);
  });

  test('a direction that is closed, and so has no row, loses its 80 MW at 50 - 20', async () => {
    const files = {
      'ntc.csv': 'from,to,mw\nB,A,100\n',
      'border-reductions.csv': 'from,to,mw,tso,reason\nA,B,80,X,forced-outage\n',
    };
    const { rows } = await reported({ ...bids, ...files }, { mtus: [noon(17)] }, request);
    expect(rows(tables.reductionsTable)).toMatchObject([near({ mw: 80, lossEur: 2400 })]);
  });

  test('in Core balancing 20 MW lose the day-ahead spread of 30 in their direction only', async () => {
    const files = {
      ...domain,
      'ntc.csv': 'from,to,mw\nA,B,100\nB,A,100\n',
      'prices.csv': 'zone,price,netPosition\nA,20,100\nB,50,-100\n',
      'border-reductions.csv': 'from,to,mw,tso,reason\nA,B,20,X,it-issue\nB,A,20,X,it-issue\n',
    };
    const { rows } = await reported(files, { mtus: [noon(17)] }, request);
    expect(rows(tables.reductionsTable)).toMatchObject([{ calculation: 'balancing', lossEur: 600 }, { lossEur: 0 }]);
  });

  describe('on the day of 100 quarter-hours, X reduces in one and Y in two', () => {
    const at = (minute: string) => `2026-10-25T10:${minute}:00Z`;
    const files = {
      ...domain,
      'validation-reductions.csv': `${header}${at('00')},line,iva,1,1,X,other,hot\n${at('00')},back,iva,1,1,Y,input-error,\n${at('15')},back,iva,1,1,Y,other,cold\n`,
      'status.csv': `mtu,method,detail\n,calculated,\n${at('30')},spanning,no grid\n`,
      'report-texts.csv': 'topic,tso,text\naction-plan,y,First.\naction-plan,Y,Second.\naction-plan,X,Not owed.\n',
    };
    const settings = { day: '2026-10-25', mtuMinutes: 15 };

    test('only Y is above 1 %, and owes an action plan', async () => {
      const { rows, warnings } = await reported(files, settings, request);
      expect(rows(tables.reductionsByTsoTable)).toMatchObject([
        { quarter: '2026-Q4', tso: 'X', mtuPercent: 1, aboveOnePercent: false },
        { tso: 'Y', mtuPercent: 2, aboveOnePercent: true },
      ]);
      const plans = rows(tables.reportStatementsTable).filter(({ topic }) => topic === 'action-plan');
      expect(plans).toMatchObject([{ tso: 'Y', text: 'First.\nSecond.' }]);
      expect(warnings.join()).toContain('no action-plan from X');
    });

    test('the annual report has the fallback, and the quality of what Y sent', async () => {
      const { rows } = await reported(files, settings, { kinds: ['annual'] });
      expect(rows(tables.fallbacksTable)).toMatchObject([{ mtu: at('30'), method: 'spanning', detail: 'no grid' }]);
      const ofY = rows(tables.dataQualityTable).filter(({ tso }) => tso === 'Y');
      expect(Object.fromEntries(ofY.map(({ indicator, percent }) => [indicator, percent]))).toEqual({
        'cnecs-delivered': 99,
        'cnecs-identified': 0,
        'free-of-input-errors': 99,
        'reductions-explained': 50,
      });
    });
  });
});

test('a calendar quarter is not short, and one day less is', () => {
  expect(isShorterThan(3, '2026-01-01', '2026-03-31')).toBe(false);
  expect(isShorterThan(3, '2026-04-01', '2026-06-29')).toBe(true);
  expect(isShorterThan(12, '2026-06-17', '2027-06-16')).toBe(false);
});
