import { InputError } from '@tieline/market';
import type { OutputFile } from '@tieline/tables';
import { existsSync, lstatSync, mkdirSync, mkdtempSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import type { FileHandle } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';

export type { OutputFile };

const SYSTEM_FAULTS: Readonly<Partial<Record<string, string>>> = {
  ENOTDIR: 'a file stands in the way of this folder',
  EEXIST: 'a file stands in the way of this folder',
  EACCES: 'this folder cannot be written',
  EROFS: 'this folder cannot be written',
  EPERM: 'this folder cannot be written, or a file in it is open in another program',
  EBUSY: 'a file in this folder is open in another program',
  ENAMETOOLONG: 'this name is too long',
  EXDEV: 'a link in this folder leads to another disk',
};

/** The steps that take back what has been done, the last one first. */
type Undo = (() => void)[];

/** The system writes one chunk while the next is made. */
async function writeChunks(file: FileHandle, chunks: OutputFile[1]): Promise<void> {
  let writing = Promise.resolve();
  try {
    for (const chunk of chunks) {
      await writing;
      writing = file.appendFile(chunk);
    }
  } finally {
    await writing;
  }
}

function makeFolder(path: string, undo: Undo): void {
  if (existsSync(path)) return;
  makeFolder(dirname(path), undo);
  mkdirSync(path);
  undo.unshift(() => rmdirSync(path));
}

function move(from: string, to: string, undo: Undo): void {
  renameSync(from, to);
  undo.unshift(() => renameSync(to, from));
}

/** What a result replaces is put aside, so that a failure halfway leaves the earlier results as they were. */
function moveInto(folder: string, scratch: string, paths: readonly string[], undo: Undo): void {
  paths.forEach((path, at) => {
    const target = join(folder, path);
    makeFolder(dirname(target), undo);
    const earlier = lstatSync(target, { throwIfNoEntry: false });
    if (earlier?.isDirectory()) throw new InputError('a folder stands where this result belongs', { file: target });
    if (earlier) move(target, join(scratch, `earlier-${at}`), undo);
    move(join(scratch, 'staged', path), target, undo);
  });
}

/** Files that are written aside first, and moved into place only when all of them are there. */
export class StagedFolder {
  private readonly target: string;
  private readonly undo: Undo = [];
  private readonly paths: string[] = [];
  private scratch: string | undefined;

  constructor(private readonly folder: string) {
    this.target = resolve(folder);
  }

  async write(files: readonly OutputFile[]): Promise<void> {
    try {
      const staged = join(this.scratchFolder(), 'staged');
      for (const [path, chunks] of files) {
        mkdirSync(dirname(join(staged, path)), { recursive: true });
        const file = await open(join(staged, path), 'wx');
        await writeChunks(file, chunks)
          .then(() => file.sync())
          .finally(() => file.close());
        this.paths.push(path);
      }
    } catch (error) {
      throw this.givenUp(error);
    }
  }

  commit(): void {
    try {
      const scratch = this.scratchFolder();
      if (existsSync(this.target)) moveInto(this.target, scratch, this.paths, this.undo);
      else renameSync(join(scratch, 'staged'), this.target);
      this.undo.length = 0;
      rmSync(scratch, { recursive: true, force: true });
    } catch (error) {
      throw this.givenUp(error);
    }
  }

  /** Does nothing after a commit. */
  discard(): void {
    for (const step of this.undo.splice(0)) step();
  }

  private scratchFolder(): string {
    if (this.scratch !== undefined) return this.scratch;
    const { target, undo } = this;
    makeFolder(dirname(target), undo);
    const scratch = (this.scratch = mkdtempSync(join(existsSync(target) ? target : dirname(target), '.tieline-')));
    undo.unshift(() => rmSync(scratch, { recursive: true, force: true }));
    return scratch;
  }

  private givenUp(error: unknown): unknown {
    this.discard();
    const reason = SYSTEM_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
    return reason ? new InputError(reason, { file: this.folder }) : error;
  }
}

export async function writeFolder(folder: string, files: readonly OutputFile[]): Promise<void> {
  const staged = new StagedFolder(folder);
  await staged.write(files);
  staged.commit();
}
