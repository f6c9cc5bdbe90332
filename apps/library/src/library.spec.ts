import { TABLES } from '@tieline/tables';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as tieline from './index';

const { allocate, check, couple, createStudy, isInputError, openStudy, run, verify } = tieline;

const ENERGY_BIDS = [
  { zone: 'FR', side: 'sell', price: 30, mw: 500 },
  { zone: 'BE', side: 'sell', price: 80, mw: 500 },
  { zone: 'BE', side: 'buy', price: 200, mw: 300 },
];
const ntcOf = (mw) => ({ tables: { ntc: [{ from: 'FR', to: 'BE', mw }] } });
const market = createStudy({ tables: { energyBids: ENERGY_BIDS } }).with(ntcOf(100));
const reserves = market.with({
  files: {
    'reserve-bids.csv': 'id,zone,product,direction,price,mw\nf,FR,aFRR,up,1,99\nb,BE,aFRR,up,90,99',
    'reserve-demand.csv': 'zone,product,direction,mw\nBE,aFRR,up,50',
  },
});
const exported = async (study) => (await couple(study)).rows('prices').find(({ zone }) => zone === 'FR').netPosition;
const allocated = async (study) => (await allocate(study)).rows('allocations')[0].mw;

describe('a study', () => {
  test('stays as it is when another is made from it', async () => {
    expect(await exported(market.with(ntcOf(250)))).toBe(250);
    expect(await exported(market)).toBe(100);
  });

  test('is read from a folder, and a table replaces its file of another format', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'tieline-test-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'NTC.csv'), 'from;to;mw\nFR;BE;12,5');
    const study = openStudy(folder).with({ tables: { energyBids: ENERGY_BIDS } });
    expect(study.rows('ntc')).toEqual([{ mtu: null, from: 'FR', to: 'BE', mw: 12.5, reserved: null }]);
    expect(await exported(study.with(ntcOf(40)))).toBe(40);
  });

  test('merges settings as stated, so that a default follows the setting that decides it', async () => {
    expect(await allocated(reserves)).toBe(10);
    const coOptimised = reserves.with({ settings: { allocation: { process: 'co-optimised' } } });
    expect(await allocated(coOptimised)).toBe(50);
    const limited = coOptimised.with({ settings: { allocation: { limitPercent: 30 } } });
    expect(await allocated(limited)).toBe(30);
    expect(await allocated(limited.with({ settings: { allocation: { limitPercent: undefined } } }))).toBe(50);
  });

  test('takes results as inputs, and rows as it gives them', async () => {
    const results = await allocate(reserves);
    expect(await exported(reserves.with({ results }))).toBe(90);
    expect(await exported(reserves.with({ tables: { ntc: results.rows('ntc') } }))).toBe(90);
  });

  test('gives PTDFs under their headers, and takes `constraints` in place of a file named domain', () => {
    const study = createStudy({ files: { 'domain.csv': 'id,ram,ptdf_FR,ptdf_BE\nold,5,0.5,0' } });
    expect(study.rows('constraints')).toMatchObject([{ id: 'old', ram: 5, ptdf_FR: 0.5, ptdf_BE: 0, fmax: null }]);
    const constraints = study.rows('constraints').map((row) => ({ ...row, ram: 7 }));
    expect(study.with({ tables: { constraints } }).rows('constraints')).toEqual(constraints);
  });
});

describe('results', () => {
  test('have their own warnings, progress and CSV', async () => {
    const [study, told] = [market.with({ files: { 'ntcs.csv': 'x' } }), []];
    const results = await couple(study, { onProgress: (...progress) => told.push(progress) });
    expect(results.warnings).toEqual([expect.stringContaining('ntcs.csv: no table has this name')]);
    expect((await couple(study)).warnings).toEqual(results.warnings);
    expect(told.at(-1)).toEqual(['couple', 1, 1]);
    expect(Buffer.from(results.csv('prices')).toString()).toContain('FR,30,100');
  });

  test('of a run come by step, with the report', async () => {
    const done = await run(reserves);
    expect(done.steps.map(({ name }) => name)).toEqual(['allocate', 'couple']);
    expect(done.step('allocate').rows('allocations')).toMatchObject([{ from: 'FR', to: 'BE', mw: 10 }]);
    expect(done.html()).toMatch(/^<!doctype html>/i);
    expect(() => done.step('intraday')).toThrow('the run has no step "intraday", but allocate, couple');
  });

  test('are verified against a study', async () => {
    const results = await couple(market);
    expect((await verify(market, results)).rows('findings')).toEqual([]);
    expect((await verify(market.with(ntcOf(60)), results)).rows('findings')).toContainEqual(
      expect.objectContaining({ check: 'capacity' }),
    );
  });
});

describe('bad input', () => {
  test('names its row and column, in an error or among all faults', async () => {
    const study = market.with({ tables: { energyBids: ENERGY_BIDS.with(1, { ...ENERGY_BIDS[1], mw: -1 }) } });
    const error = await couple(study).catch((error) => error);
    expect([isInputError(error), isInputError(new Error())]).toEqual([true, false]);
    expect(error.place).toEqual({ file: 'energy-bids.json', row: 2, column: 'mw' });
    expect(check(study).rows('faults')).toContainEqual({
      ...error.place,
      mtu: null,
      line: null,
      reason: error.reason,
    });
  });

  test.each([
    [() => couple(market.with({ tables: { energyBids: [{ ...ENERGY_BIDS[0], minMw: NaN }] } })), 'is not a number'],
    [() => market.with({ tables: { ntcs: [] } }), 'there is no table "ntcs"; did you mean "ntc"?'],
    [() => market.rows('domain'), 'use "constraints"'],
    [() => market.with({ ntc: [] }), '"ntc" is none of files, results, tables and settings'],
    [() => market.with({ results: couple(market) }), 'was it awaited?'],
    [() => couple(market.with({ settings: { mtuMinute: 15 } })), 'did you mean "mtuMinutes"?'],
    [() => couple('study'), 'expected a study from openStudy'],
    [() => openStudy('nowhere'), 'nowhere: there is no such file or folder'],
    [() => tieline.exampleStudy({ region: 'nordic' }), 'nordic'],
    [() => tieline.report(market, { kinds: ['weekly'] }), '"weekly" is none of'],
    [async () => (await couple(market)).rows('allocations'), 'the results have no table "allocations", but'],
  ])('is refused with its cause (%#)', async (work, cause) => {
    await expect(async () => work()).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(cause),
    });
  });
});

test('every table can be given by its name', () => {
  for (const { name } of TABLES) expect(createStudy({ tables: { [name]: [] } }).rows(name), name).toEqual([]);
});
