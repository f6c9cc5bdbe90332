import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { lockFolder } from './folder-lock';

const folder = mkdtempSync(join(tmpdir(), 'tieline-lock-'));
afterAll(() => rmSync(folder, { recursive: true }));

const HOLD_THE_LOCK = `
  const descriptor = require('node:fs').openSync(process.argv[1], 'a');
  console.log(require('fs-native-extensions').tryLock(descriptor));
  process.stdin.resume();
`;

describe('the lock on a data folder', () => {
  it('has one holder at a time', async () => {
    const unlock = await lockFolder(folder);
    await expect(lockFolder(folder)).rejects.toThrow(`another Tieline process uses ${folder}`);
    unlock();
    (await lockFolder(folder))();
  });

  it('ends with a process that is killed', async () => {
    const holder = spawn(process.execPath, ['-e', HOLD_THE_LOCK, join(folder, 'lock')]);
    onTestFinished(() => void holder.kill());
    expect(String(await once(holder.stdout, 'data'))).toContain('true');
    await expect(lockFolder(folder)).rejects.toThrow('another Tieline process');
    holder.kill('SIGKILL');
    await once(holder, 'exit');
    (await lockFolder(folder))();
  });
});
