// A program written against a release keeps working. `npm run record-promises` adds what is new to the records.
import { settingsShape, TABLES } from '@tieline/tables';
import { buildSchema, findBreakingChanges, parse, print, visit } from 'graphql';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
// eslint-disable-next-line @nx/enforce-module-boundaries -- an app has no entry for others
import { createProgram } from '../apps/cli/src/program';
import { breaksOf, recordOf } from './compatibility';
import { commandSurface } from './surfaces/commands';
import { librarySurface } from './surfaces/library';
import { serviceSurface } from './surfaces/services';
import { settingsSurface, tableSurface } from './surfaces/tables';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const controllers = Object.values(import.meta.glob('../apps/*/src/**/*.controller.ts', { eager: true }));

/** A record is rewritten only after it has been kept. */
function keep(name, breaksSince, current) {
  const path = new URL(`records/${name}`, import.meta.url);
  const isRecording = process.env.npm_lifecycle_event === 'record-promises';
  if (!isRecording || existsSync(path)) expect(breaksSince(read(path))).toEqual([]);
  if (isRecording) writeFileSync(path, current);
}

test.each([
  ['commands', () => commandSurface(createProgram('1'))],
  ['tables', () => tableSurface(TABLES)],
  ['settings', () => settingsSurface(settingsShape())],
  ['library', () => librarySurface(['index', 'types'].map((name) => read(`../dist/types/${name}.d.ts`)))],
  ['routes-and-variables', () => serviceSurface(controllers.flatMap(Object.values))],
])('the released %s still hold', (name, surface) => {
  keep(`${name}.json`, (recorded) => breaksOf(JSON.parse(recorded), surface()), recordOf(surface()));
});

test.each(['publication', 'ccc', 'rcc'])('the released schema of the %s still holds', (service) => {
  // Each app's own spec holds this file against its resolvers.
  const current = read(`../apps/${service}/schema.graphql`);
  const bare = visit(parse(current), { leave: (node) => ({ ...node, description: undefined }) });
  const breaksSince = (recorded) => findBreakingChanges(buildSchema(recorded), buildSchema(current));
  keep(`${service}.graphql`, breaksSince, `${print(bare)}\n`);
});
