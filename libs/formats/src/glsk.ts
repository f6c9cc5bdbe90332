import type { Place } from '@tieline/market';
import type { SourceFile } from './text';
import { readXml } from './xml';
import type { Interval, XmlElement } from './xml';

export interface GlskNode {
  readonly name: string;
  readonly at: Place;
  /** Absent where the node's generation or load is its weight. */
  readonly factor?: number;
}

export interface GlskBlock {
  readonly interval?: Interval;
  /** Absent in a country block, which takes all the zone's nodes. */
  readonly nodes?: readonly GlskNode[];
}

export interface GlskSeries {
  /** An EIC code. */
  readonly area: string;
  readonly at: Place;
  readonly shifts: 'generation' | 'load';
  readonly sharePercent: number;
  readonly blocks: readonly GlskBlock[];
}

export interface Glsk {
  readonly interval?: Interval;
  readonly series: readonly GlskSeries[];
}

function nodeOf(element: XmlElement): GlskNode {
  const node = { name: element.child('NodeName').value, at: element.at };
  if (element.name !== 'ManualNodes') return node;
  const factor = element.child('Factor').number();
  if (factor < 0) throw element.fault(`has the negative factor ${factor}`);
  return { ...node, factor };
}

function blockOf(element: XmlElement): GlskBlock {
  const kind = element.word(['ManualGSK_Block', 'AutoGSK_Block', 'CountryGSK_Block'], element.name);
  const interval = element.optional('TimeInterval')?.interval();
  if (kind === 'CountryGSK_Block') return { interval };
  return { interval, nodes: element.all(kind === 'ManualGSK_Block' ? 'ManualNodes' : 'AutoNodes').map(nodeOf) };
}

function seriesOf(element: XmlElement): GlskSeries {
  const type = element.child('BusinessType');
  const sharePercent = type.number(type.attributes.share ?? '100');
  if (sharePercent < 0) throw type.fault(`has the negative share ${sharePercent}`);
  return {
    area: element.child('Area').value,
    at: element.at,
    shifts: type.word(['Z02', 'Z05']) === 'Z02' ? 'generation' : 'load',
    sharePercent,
    blocks: element.children.filter(({ name }) => name.endsWith('_Block')).map(blockOf),
  };
}

/** Reads a GSKDocument: generation and load shift keys. */
export function readGlsk(file: SourceFile): Glsk {
  const root = readXml(file, 'GSKDocument');
  return { interval: root.optional('GSKTimeInterval')?.interval(), series: root.all('GSKSeries').map(seriesOf) };
}
