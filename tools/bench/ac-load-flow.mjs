// Times one AC load flow against PYPOWER's runpf, then warm solves as a TTC search makes them.
//
//   node tools/bench/ac-load-flow.mjs <MATPOWER file> <folder from which pypower can be imported>
//
// Both start from the file's voltages and stop at 1e-8 pu, with a single slack and no reactive limits. Building the
// model is timed, and reading the file is not. PYTHON names an interpreter that has SciPy.
import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../stamps.mjs';
import { ScratchStudy, seeded, textOf } from './harness.mjs';

const RUNS = 9;
const WARM_SOLVES = 100;
const SHIFT_MW = 300;
const LARGEST_DIFFERENCE_PU = 1e-6;

const TIME_RUNPF = `
import json, sys, time
import numpy
sys.path.insert(0, sys.argv[1])
from pypower.ppoption import ppoption
from pypower.runpf import runpf
data = json.load(sys.stdin)
case = {'version': '2', 'baseMVA': data['baseMva']}
case.update({name: numpy.array(data[name], dtype=float) for name in ('bus', 'gen', 'branch')})
times = []
for _ in range(${RUNS}):
    started = time.perf_counter()
    result, converged = runpf(case, ppoption(VERBOSE=0, OUT_ALL=0, PF_TOL=1e-8))
    times.append(1000 * (time.perf_counter() - started))
    assert converged
print(json.dumps({'times': times, 'vPu': result['bus'][:, 7].tolist()}))
`;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const rounded = (value) => Number(value.toFixed(1));

function timed(work) {
  const started = performance.now();
  const result = work();
  return { result, ms: performance.now() - started };
}

async function loadLibraries() {
  const outfile = join(new ScratchStudy().folder, 'libraries.cjs');
  const contents = `export { AcModel } from './libs/grid/src'; export { readMatpower } from './libs/formats/src';`;
  const tsconfig = join(root, 'tsconfig.base.json');
  buildSync({ stdin: { contents, resolveDir: root }, bundle: true, platform: 'node', tsconfig, outfile });
  return (await import(pathToFileURL(outfile).href)).default;
}

/** The cells stay text, since JSON has no infinity. */
function matrixOf(text, name) {
  const [, body] = text.replace(/%.*/g, '').match(new RegExp(`mpc\\.${name}\\s*=\\s*\\[([^\\]]*)\\]`));
  return body.split(/[;\n]/).flatMap((row) => (row.trim() ? [row.trim().split(/[\s,]+/)] : []));
}

function timePypower(text, baseMva, folder) {
  const [bus, gen, branch] = ['bus', 'gen', 'branch'].map((name) => matrixOf(text, name));
  const { status, stdout, stderr, error } = spawnSync(process.env.PYTHON ?? 'python3', ['-c', TIME_RUNPF, folder], {
    input: JSON.stringify({ baseMva, bus, gen, branch }),
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  if (status !== 0) throw new Error(`PYPOWER failed: ${stderr || error}`);
  return JSON.parse(stdout);
}

/** Each solve trips a branch, and shifts from the first half of the generators to the second. */
function timeWarmSolves(model, { nodes, branches }) {
  const start = model.solve();
  const generators = nodes.flatMap(({ generationMw }, node) => (generationMw > 0 ? [[node, generationMw]] : []));
  const shifts = [
    { gsk: new Map(generators.slice(0, generators.length >> 1)), mw: SHIFT_MW },
    { gsk: new Map(generators.slice(generators.length >> 1)), mw: -SHIFT_MW },
  ];
  const draw = seeded(1);
  return Array.from({ length: WARM_SOLVES }, () => {
    const contingency = { id: 'drawn', branches: [Math.floor(draw() * branches.length)] };
    return timed(() => model.solve({ contingency, shifts, start }));
  });
}

const [file, pypowerFolder] = process.argv.slice(2);
if (!pypowerFolder) throw new Error('Give a MATPOWER file, and a folder from which pypower can be imported.');
const { AcModel, readMatpower } = await loadLibraries();
const text = textOf(file);
const network = readMatpower({ name: file, bytes: Buffer.from(text) });
const modelOf = (reactiveLimits) => new AcModel(network, { slackRule: 'single', reactiveLimits });

const ours = Array.from({ length: RUNS }, () => timed(() => modelOf(false).solve()));
const theirs = timePypower(text, network.baseMva, resolve(pypowerFolder));
const differencePu = theirs.vPu.reduce((most, v, node) => Math.max(most, Math.abs(v - ours[0].result.vPu[node])), 0);
if (!(differencePu < LARGEST_DIFFERENCE_PU)) throw new Error(`The voltages differ by ${differencePu} pu.`);
const warm = timeWarmSolves(modelOf(true), network);

const compared = (own, other) => ({ tielineMs: rounded(own), pypowerMs: rounded(other), ratio: rounded(other / own) });
console.table({
  'first run': compared(ours[0].ms, theirs.times[0]),
  [`median of ${RUNS}`]: compared(median(ours.map(({ ms }) => ms)), median(theirs.times)),
});
console.log(`The voltages agree to ${differencePu.toExponential(0)} pu.`);
console.log(
  `A warm solve with reactive limits takes ${rounded(median(warm.map(({ ms }) => ms)))} ms, the median of ` +
    `${WARM_SOLVES}, of which ${warm.filter(({ result }) => !result.converged).length} diverged.`,
);
