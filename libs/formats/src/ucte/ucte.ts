import type { Network } from '@tieline/grid';
import { InputError } from '@tieline/market';
import type { Warn } from '@tieline/market';
import type { SourceFile } from '../text';
import { BASE_MVA, ELEMENT_ID, ENDS, lineOf, transformerOf } from './branches';
import type { Ends } from './branches';
import { NODE_CODE, nodeOf } from './nodes';
import { readBlocks } from './record';
import type { Field, UcteRecord } from './record';
import { regulationsOf } from './regulation';

export interface UcteOptions {
  /** Read 380 and 220 kV as 400 and 225 kV, as Core does. */
  readonly coreVoltages: boolean;
  readonly warn: Warn;
}

function placesBy(field: Field, records: readonly UcteRecord[]): Map<string, number> {
  const places = new Map<string, number>();
  records.forEach((record, place) => {
    const first = places.get(record.raw(field));
    if (first !== undefined)
      throw record.fault(field, `"${record.raw(field)}" is given twice, first in line ${records[first].at.line}`);
    places.set(record.raw(field), place);
  });
  return places;
}

/** Reads a grid in UCTE-DEF. A node's zone is its country, and an X-node has none. */
export function readUcte(source: SourceFile, { coreVoltages, warn }: UcteOptions): Network {
  const blocks = readBlocks(source);
  const file = source.name;
  if (blocks.N.length === 0)
    throw new InputError('there is no node: this is no UCTE-DEF file, or it is cut short', { file });
  if (blocks.N.length > 1 && blocks.endsInNodes && blocks.L.length + blocks.T.length === 0) {
    throw new InputError('the file ends among its nodes: it is cut short', blocks.N[blocks.N.length - 1].at);
  }
  const nodes = blocks.N.map((record) => nodeOf(record, coreVoltages));
  const nodePlaces = placesBy(NODE_CODE, blocks.N);
  const endsOf = (record: UcteRecord): Ends => {
    const [from, to] = ENDS.map((field) => {
      const place = nodePlaces.get(record.raw(field));
      if (place === undefined) throw record.fault(field, `the node "${record.raw(field)}" is not in the file`);
      return place;
    });
    return { from, to, nodes: [nodes[from], nodes[to]] };
  };

  const [, transformerPlaces, regulationPlaces] = [blocks.L, blocks.T, blocks.R].map((records) =>
    placesBy(ELEMENT_ID, records),
  );
  const orphan = blocks.R.find((record) => !transformerPlaces.has(record.raw(ELEMENT_ID)));
  if (orphan) throw orphan.fault(ELEMENT_ID, `there is no transformer "${orphan.raw(ELEMENT_ID)}" for this regulation`);
  const lines = blocks.L.map((record) => lineOf(record, endsOf(record)));
  const transformers = blocks.T.map((record) => {
    const place = regulationPlaces.get(record.raw(ELEMENT_ID));
    return transformerOf(
      record,
      endsOf(record),
      regulationsOf(place === undefined ? undefined : blocks.R[place], warn),
    );
  });
  return { source: file, baseMva: BASE_MVA, nodes, branches: [...lines, ...transformers] };
}
