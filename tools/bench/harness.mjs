// What the benchmarks share: a scratch study, and the command line run as a user runs it.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { root } from '../stamps.mjs';

export const PROGRAM = process.env.TIELINE_PROGRAM ?? join(root, 'dist/tieline.js');
const REPORT_PEAK = `data:text/javascript,process.on('exit',()=>console.error('peak KiB',process.resourceUsage().maxRSS))`;

/** Park and Miller's generator: a draw from 0 up to 1. */
export function seeded(seed) {
  let state = seed * 7919;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export function textOf(path) {
  const bytes = readFileSync(path);
  return (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
}

/** A study in a scratch folder, which goes when the process ends. Its tables have no quoted fields. */
export class ScratchStudy {
  folder = mkdtempSync(join(tmpdir(), 'tieline-bench-'));

  constructor(template) {
    if (process.env.KEEP_STUDY) console.error(this.folder);
    else process.on('exit', () => rmSync(this.folder, { recursive: true }));
    for (const name of template ? readdirSync(template) : [])
      this.put(name.replace(/\.gz$/, ''), textOf(join(template, name)));
  }

  put(name, text) {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), text);
  }

  rows(table) {
    const [header, ...lines] = textOf(join(this.folder, `${table}.csv`))
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    return lines.map((cells) => Object.fromEntries(header.map((column, place) => [column, cells[place]])));
  }

  putRows(table, rows) {
    const header = [...new Set(rows.flatMap(Object.keys))];
    this.put(`${table}.csv`, [header, ...rows.map((row) => header.map((column) => row[column] ?? ''))].join('\n'));
  }

  /** Gives the command's tables, its time and its peak memory. */
  run(command, settings, flags = []) {
    const { stdout, ...figures } = this.#measure(command, settings, ['--json', ...flags]);
    return { tables: JSON.parse(stdout), ...figures };
  }

  /** Gives the time and peak memory of a command that writes its CSV files. */
  runToFiles(command, settings, flags = []) {
    const out = mkdtempSync(join(tmpdir(), 'tieline-bench-'));
    try {
      const { seconds, peakMib } = this.#measure(command, settings, ['--out', out, ...flags]);
      return { seconds, peakMib };
    } finally {
      rmSync(out, { recursive: true });
    }
  }

  #measure(command, settings, flags) {
    this.put('study.json', JSON.stringify(settings));
    const started = performance.now();
    const args = ['--import', REPORT_PEAK, PROGRAM, command, this.folder, ...flags];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 29 - 64 });
    const seconds = (performance.now() - started) / 1000;
    if (status !== 0) throw new Error(`tieline ${command} ended with ${status}: ${stderr}`);
    const peak = Math.max(...[...stderr.matchAll(/peak KiB (\d+)/g)].map(([, kib]) => Number(kib)));
    return { stdout, seconds: Number(seconds.toFixed(1)), peakMib: Math.round(peak / 1024) };
  }
}
