import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { blocksOf, typeIn } from '../../../tools/manual.mjs';

/** Types a guide's blocks in a folder with some files. None may fail or warn. Gives what each has printed. */
export async function followGuide(name, files, env = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'tieline-guide-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [file, content] of Object.entries(files)) writeFileSync(join(cwd, file), content);
  const printed = [];
  for (const block of blocksOf(`docs/guides/${name}.md`, 'sh')) {
    const { status, stdout, stderr } = await typeIn(block, { cwd, env: { ...process.env, ...env } });
    expect({ status, stderr }, block + stdout).toEqual({ status: 0, stderr: '' });
    printed.push(stdout);
  }
  return { printed, read: (path) => readFileSync(join(cwd, path), 'utf8') };
}
