// Types the portal's operations from the three committed schemas, and bundles it into dist/portal.
import { codegen } from '@graphql-codegen/core';
import * as documents from '@graphql-codegen/typed-document-node';
import * as operations from '@graphql-codegen/typescript-operations';
import { build } from 'esbuild';
import { buildSchema, parse } from 'graphql';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from './stamps.mjs';

const PORTAL = join(root, 'apps/portal');
const SERVICES = ['publication', 'ccc', 'rcc'];
const SCALARS = { Day: 'string', Mtu: 'string', DateTime: 'string', JSON: 'unknown' };

/** `x.ccc.graphql` holds operations of the CCC. One that its schema does not allow fails the build. */
async function generate(service) {
  const schema = readFileSync(join(root, 'apps', service, 'schema.graphql'), 'utf8');
  const paths = readdirSync(join(PORTAL, 'src'), { recursive: true }).filter((path) =>
    path.endsWith(`.${service}.graphql`),
  );
  const filename = join(PORTAL, 'generated', `${service}.ts`);
  const code = await codegen({
    filename,
    schema: parse(schema),
    schemaAst: buildSchema(schema),
    documents: paths
      .sort()
      .map((location) => ({ location, document: parse(readFileSync(join(PORTAL, 'src', location), 'utf8')) })),
    config: { scalars: SCALARS, documentMode: 'string', useTypeImports: true },
    plugins: [{ operations: {} }, { documents: {} }],
    pluginMap: { operations, documents },
  });
  mkdirSync(join(PORTAL, 'generated'), { recursive: true });
  writeFileSync(filename, code);
}

export async function buildPortal() {
  for (const service of SERVICES) await generate(service);
  const outdir = join(root, 'dist/portal');
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { portal: join(PORTAL, 'src/main.tsx') },
    outdir: join(outdir, 'assets'),
    entryNames: '[name]-[hash]',
    ...{
      bundle: true,
      minify: true,
      format: 'esm',
      target: 'es2022',
      legalComments: 'linked',
      metafile: true,
      logLevel: 'warning',
    },
  });
  const assetOf = (extension) => basename(Object.keys(metafile.outputs).find((path) => path.endsWith(extension)));
  const page = readFileSync(join(PORTAL, 'src/index.html'), 'utf8');
  writeFileSync(
    join(outdir, 'index.html'),
    page.replace(/portal(\.js|\.css)/g, (_, extension) => assetOf(extension)),
  );
}
