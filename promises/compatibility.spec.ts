import { Command, Option } from 'commander';
import { describe, expect, test } from 'vitest';
import { breaksOf } from './compatibility';
import { commandSurface } from './surfaces/commands';
import { librarySurface } from './surfaces/library';
import { settingsSurface, tableSurface } from './surfaces/tables';

describe('a table', () => {
  const mw = { type: 'number', unit: 'MW', min: 0, max: 100 };
  const side = { type: 'choice', choices: ['buy', 'sell'], optional: true, default: 'buy' };
  const surface = (columns) => tableSurface([{ name: 'bids', columns }]);

  test.each([
    [{ mw, side, note: { type: 'text', optional: true } }, []],
    [{ mw: { ...mw, min: -5, max: undefined }, side: { ...side, choices: ['buy', 'sell', 'both'] } }, []],
    [{ mw }, ['bids.side is gone']],
    [{ mw, side, note: { type: 'text' } }, ['bids now needs note']],
    [{ mw: { ...mw, unit: 'GWh' }, side }, ['bids.mw no longer is in MW']],
    [{ mw: { ...mw, max: 99 }, side }, ['bids.mw now needs at most 99']],
    [{ mw: { ...mw, min: undefined, above: 0 }, side }, ['bids.mw now needs above 0']],
    [{ mw: { ...mw, optional: true }, side }, ['bids.mw no longer is always filled']],
    [{ mw, side: { ...side, choices: ['buy'] } }, ['bids.side no longer takes sell']],
    [{ mw, side: { ...side, default: 'sell' } }, ['bids.side no longer defaults to buy']],
  ])('may only grow (%#)', (columns, breaks) => {
    expect(breaksOf(surface({ mw, side }), surface(columns))).toEqual(breaks);
  });
});

test('a setting keeps its default and its range', () => {
  const surface = (limit) => settingsSurface({ properties: { allocation: { properties: { limit } } } });
  expect(breaksOf(surface({ type: 'number', default: 10 }), surface({ type: 'integer', default: 5 }))).toEqual([
    'allocation.limit no longer defaults to 10',
    'allocation.limit now needs a whole number',
  ]);
});

describe('a command', () => {
  const surface = (define) => commandSurface(define(new Command('run').argument('<study>')));
  const out = (command) => command.option('--out <folder>');

  test.each([
    [(command) => out(command).option('--json').argument('[more]'), []],
    [(command) => command, ['run --out is gone']],
    [(command) => command.option('--out'), ['run --out no longer takes a value']],
    [(command) => command.requiredOption('--out <folder>'), ['run now needs --out']],
    [(command) => out(command).argument('<more>'), ['run now needs argument 2']],
    [(command) => command.addOption(new Option('--out <x>').choices(['a'])), ['run --out now needs a listed value']],
  ])('may only grow (%#)', (define, breaks) => {
    expect(breaksOf(surface(out), surface(define))).toEqual(breaks);
  });
});

describe('the library', () => {
  const RELEASED = `
    export interface Options { region?: 'core' | 'see' }
    export interface Study { name: string; rows(table: string): Row[] }
    export declare function open(path: string): Study;`;

  test.each([
    ["'see' }", "'see' | 'nordic'; seed?: number }", []],
    ['name: string', 'name: string; size: number', []],
    ['path: string', 'path: string | URL, options?: Options', []],
    [" | 'see'", '', ["Options.region no longer may be 'see'"]],
    ['region?', 'region', ['Options now needs region']],
    ['name:', 'name?:', ['Study.name no longer is always there']],
    ['path: string', 'path: string, options: Options', ['open now needs argument 2']],
    ['table: string', 'table: number', ['Study.rows argument 1 no longer takes string']],
    ['): Study', '): Promise<Study>', ['open no longer returns Study']],
    ['export declare', 'declare', ['open is gone', 'open argument 1 is gone']],
  ])('with "%s" as "%s"', (old, now, breaks) => {
    expect(breaksOf(librarySurface([RELEASED]), librarySurface([RELEASED.replace(old, now)]))).toEqual(breaks);
  });
});
