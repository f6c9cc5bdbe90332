import { zoneCode } from '@tieline/market';
import type { Place } from '@tieline/market';
import type { SourceFile } from './text';
import { readXml } from './xml';
import type { XmlElement } from './xml';

export interface MarketArea {
  readonly code: string;
  readonly eic: string;
  /** It takes part in the region's market coupling. */
  readonly inRegion: boolean;
  readonly at: Place;
}

export interface VirtualHub extends MarketArea {
  /** The one node of its GSK. A hub without one takes its key from the GSK document. */
  readonly node?: string;
  readonly relatedZone?: string;
  /** The other end of an HVDC link inside the region. */
  readonly oppositeHub?: string;
}

export interface HubConfiguration {
  readonly areas: readonly MarketArea[];
  readonly hubs: readonly VirtualHub[];
}

function areaOf(element: XmlElement): MarketArea {
  return {
    code: zoneCode(element.attribute('Code')),
    eic: element.attribute('Eic'),
    inRegion: element.flag(element.attributes.MCParticipant ?? 'false'),
    at: element.at,
  };
}

/** Reads the configuration of market areas and virtual hubs. */
export function readVirtualHubs(file: SourceFile): HubConfiguration {
  const root = readXml(file, 'Configuration');
  const hubs = root.all('VirtualHubs', 'VirtualHub').map((element) => {
    const [relatedZone, oppositeHub] = ['RelatedMA', 'OppositeHub'].map((name) => {
      const code = element.attributes[name];
      return code ? zoneCode(code) : undefined;
    });
    return { ...areaOf(element), node: element.attributes.NodeName?.trimEnd() || undefined, relatedZone, oppositeHub };
  });
  return { areas: root.all('MarketAreas', 'MarketArea').map(areaOf), hubs };
}
