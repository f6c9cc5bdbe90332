// Generates the library's types of rows and settings, and puts its declarations into dist/types.
import { build } from 'esbuild';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { root } from './stamps.mjs';

const LIBRARY = join(root, 'apps/library');

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

async function generateTableTypes() {
  const outfile = join(root, 'dist/table-types.mjs');
  const entryPoints = [join(LIBRARY, 'src/table-types.ts')];
  await build({ entryPoints, outfile, bundle: true, format: 'esm', platform: 'node', packages: 'external' });
  const { tableTypes } = await import(pathToFileURL(outfile));
  rmSync(outfile);
  write(join(LIBRARY, 'generated/tables.ts'), tableTypes());
}

/** Each file is declared by itself, which fails for an export without a stated type. */
function declare(source, name) {
  const fileName = join(LIBRARY, source);
  const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), { fileName });
  if (diagnostics.length > 0)
    throw new Error(`${source}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
  // Node's resolution wants the extension.
  write(join(root, 'dist/types', `${name}.d.ts`), outputText.replace(/from '\.[./\w]*\/(\w+)'/g, "from './$1.js'"));
}

export async function buildLibraryTypes() {
  await generateTableTypes();
  declare('generated/tables.ts', 'tables');
  declare('src/types.ts', 'types');
  declare('src/index.ts', 'index');
}
