import { readCoreCrac, readGlsk, readJsonCrac, readReferenceProgramme, readVirtualHubs } from '@tieline/formats';
import type { Crac, Glsk, HubConfiguration, ReferenceProgramme } from '@tieline/formats';
import { mtusBetween, zoneCode } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { zonesTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';

/** An interval longer than the longest day states how long a document is valid, not what to calculate. */
const LONGEST_DAY_MINUTES = 25 * 60;

export function cracsOf(study: Study): Crac[] {
  return [...study.read('crac', 'xml', readCoreCrac), ...study.read('crac', 'json', readJsonCrac)];
}

export function glsksOf(study: Study): Glsk[] {
  return study.read('glsk', 'xml', readGlsk);
}

export function referenceProgrammesOf(study: Study): ReferenceProgramme[] {
  return study.read('refprog', 'xml', readReferenceProgramme);
}

export function hubConfigurationOf(study: Study): HubConfiguration | undefined {
  return study.read('virtualHubs', 'xml', readVirtualHubs).at(0);
}

/** Gives an EIC code's zone: by the `zones` table, the codes that we know, or the configuration of hubs. */
export function areaCodesOf(study: Study, mtu: Mtu): (eic: string) => string {
  const { areas = [], hubs = [] } = hubConfigurationOf(study) ?? {};
  const configured = new Map([...areas, ...hubs].map(({ eic, code }) => [eic, code]));
  const listed = new Map(study.rows(zonesTable, mtu).map(({ eic, zone }) => [eic, zone]));
  return (eic) => listed.get(eic) ?? (zoneCode(eic) === eic ? (configured.get(eic) ?? eic) : zoneCode(eic));
}

/** The day that the TSOs' documents are for. */
export function mtusOfDocuments(study: Study): Mtu[] {
  const { mtuMinutes } = study.settings;
  const days = [...cracsOf(study), ...glsksOf(study), ...referenceProgrammesOf(study)].flatMap(({ interval }) =>
    interval && Date.parse(interval.end) - Date.parse(interval.start) <= LONGEST_DAY_MINUTES * 60_000 ? [interval] : [],
  );
  return days.length > 0 ? mtusBetween(days[0].start, days[0].end, mtuMinutes) : [];
}
