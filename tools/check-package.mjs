// Installs Tieline into an empty folder outside the checkout, and uses it there as the manual says.
//   node tools/check-package.mjs [--from pack|git] [--node 22] [--whole-day] [--acceptance <runner>]
// `--from git` takes what is committed. Without `--whole-day`, one hour is calculated and the service starts empty.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { blocksOf } from './manual.mjs';
import { root } from './stamps.mjs';

const { values: options } = parseArgs({
  options: {
    from: { type: 'string', default: 'pack' },
    node: { type: 'string' },
    'whole-day': { type: 'boolean' },
    acceptance: { type: 'string' },
  },
});
const folder = mkdtempSync(join(tmpdir(), 'tieline-package-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const installed = join(folder, 'node_modules/tieline');
// With `--node`, the folder's own `node` comes first.
const env = { ...process.env, PATH: join(folder, 'node_modules/.bin') + delimiter + process.env.PATH };

function run(command, given, cwd = folder) {
  const { status, stdout, stderr } = spawnSync(command, given, { cwd, env, encoding: 'utf8' });
  assert.equal(status, 0, `${command} ${given.join(' ')} has failed:\n${stdout}${stderr}`);
  return stdout;
}

function install() {
  const npmInstall = (name) => run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', name]);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  if (options.node) npmInstall(`node@${options.node}`);
  if (options.from === 'git') return npmInstall(`git+${pathToFileURL(root)}`);
  assert.equal(options.from, 'pack', '--from takes pack or git');
  // To build again would take dist/ away from the tests that run meanwhile.
  run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], root);
  return npmInstall(`./${readdirSync(folder).find((name) => name.endsWith('.tgz'))}`);
}

function holdsOnlyTheProduct() {
  const files = readdirSync(installed, { recursive: true }).filter((name) => !name.startsWith('node_modules'));
  const isProduct = (name) => /^(dist|docs)\b|^(package\.json|README\.md)$/.test(name) && !/\.spec\./.test(name);
  assert.deepEqual(
    files.filter((name) => !isProduct(name)),
    [],
  );
  const tools = ['esbuild', 'eslint', 'nx', 'prettier', 'vitest', 'playwright-core'];
  assert.deepEqual(
    tools.filter((name) => existsSync(join(folder, 'node_modules', name))),
    [],
  );
}

function commandsWork() {
  const lines = blocksOf('README.md', 'sh').flatMap((block) => block.match(/^tieline .*/gm) ?? []);
  const [example, ...others] = lines.map((line) => () => run('sh', ['-c', line]));
  example();
  if (!options['whole-day']) {
    const path = join(folder, 'study/study.json');
    const mtus = ['2026-06-17T19:00', '2026-06-17T20:00'];
    writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), mtus }));
  }
  for (const command of others) command();
  assert.match(readFileSync(join(folder, 'out/report.html'), 'utf8'), /synthetic/i);
  assert.match(readFileSync(join(folder, 'out/allocate/allocations.csv'), 'utf8'), /aFRR/);
}

function libraryWorks() {
  const names = blocksOf('docs/library.md', 'ts').map((source, at) => {
    writeFileSync(join(folder, `example-${at}.ts`), source);
    return `example-${at}`;
  });
  writeFileSync(
    join(folder, 'misuse.ts'),
    `import { couple, exampleStudy } from 'tieline';
    // @ts-expect-error
    (await couple(exampleStudy())).rows('prices')[0].prize;
    // @ts-expect-error
    exampleStudy().with({ settings: { mtuMinutes: 20 } });`,
  );
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', types: [] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['*.ts'] }));
  run('node', [join(root, 'node_modules/typescript/bin/tsc')]);
  const printed = names.map((name) => run('node', [`${name}.js`]));
  assert.deepEqual(printed, blocksOf('docs/library.md', 'text'));
}

async function serviceWorks() {
  const settings = { HOST: '127.0.0.1', PORT: '0', DATABASE_URL: '', TIELINE_DATA: '' };
  const service = spawn('tieline', ['serve'], {
    cwd: folder,
    env: { ...env, ...settings, TIELINE_LOG: 'error', TIELINE_EXAMPLE: options['whole-day'] ? 'yes' : 'no' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(service, 'exit');
  try {
    let said = '';
    for await (const line of createInterface(service.stdout)) if (/Ready\.[^]*http:/.test((said += `${line}\n`))) break;
    const address = /http:\/\/127\.0\.0\.1:\d+/.exec(said)?.[0] ?? assert.fail(`it has not started:\n${said}`);
    const textAt = async (path, request) => {
      const response = await fetch(address + path, request);
      assert.equal(response.status, 200, path);
      return response.text();
    };
    await textAt('/health');
    for (const path of ['/', '/graphql']) {
      const page = await textAt(path, { headers: { accept: 'text/html' } });
      const links = [...page.matchAll(/(?:src|href)="(\/[^"]+\.(?:js|css))"/g)];
      assert.ok(links.length > 1, `${path} has no script and style`);
      for (const [, link] of links) assert.doesNotMatch(await textAt(link), /^<!doctype/i, link);
    }
    const query = options['whole-day'] ? blocksOf('README.md', 'graphql')[0] : '{ __typename }';
    const request = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query }),
    };
    assert.match(await textAt('/graphql', request), options['whole-day'] ? /"price":\d/ : /Query/);
  } finally {
    service.kill();
  }
  assert.deepEqual(await ended, [0, null]);
}

/** The runner tests the package in its working folder. */
function casesPass() {
  console.log(run('node', [resolve(options.acceptance)], installed).trim());
}

const steps = [install, holdsOnlyTheProduct, commandsWork, libraryWorks, serviceWorks];
for (const step of options.acceptance ? [...steps, casesPass] : steps) {
  await step();
  console.log(`ok ${step.name}`);
}
console.log(`The package works from ${options.from} on Node ${run('node', ['--version']).trim()}.`);
