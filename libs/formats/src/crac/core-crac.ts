import type { SourceFile } from '../text';
import { readXml } from '../xml';
import type { XmlElement } from '../xml';
import type { BranchReference, Crac, CracAction, CracCnec, CracContingency, CracLimit, TapBounds } from './crac';

function branchOf(element: XmlElement): BranchReference {
  const { order, elementName } = element.attributes;
  if (order === undefined && elementName === undefined) throw element.fault('lacks the attribute order or elementName');
  return { from: element.attribute('from'), to: element.attribute('to'), order, elementName };
}

function contingencyOf(outage: XmlElement): CracContingency {
  const eics = outage.children.flatMap(({ attributes }) => attributes.eic ?? []);
  return {
    id: outage.attribute('id'),
    name: outage.attributes.name,
    eic: eics.join(' + ') || undefined,
    branches: outage.all('branch').map(branchOf),
    busbars: outage.all('hvdcVH').flatMap((link) => [link.attribute('from'), link.attribute('to')]),
    converters: outage.all('DCCNV').map((converter) => converter.attribute('node')),
  };
}

function quantityOf(parent: XmlElement, name: string, most = Infinity): number | undefined {
  const element = parent.optional(name);
  const value = element?.number();
  if (element && value !== undefined && (value < 0 || value > most))
    throw element.fault(`holds ${value}, which is out of range`);
  return value;
}

/** The permanent or temporary limit, else the general one, else the grid's. Zero means absent. */
function limitOf(element: XmlElement, duration: 'permanent' | 'temporary'): Omit<CracLimit, 'sign'> {
  for (const prefix of [`${duration}Imax`, 'imax']) {
    const [amperes, factor] = [quantityOf(element, `${prefix}A`), quantityOf(element, `${prefix}Factor`)];
    if (amperes) return { value: amperes, unit: 'A' };
    if (factor) return { value: factor, unit: 'factor' };
  }
  return { value: 1, unit: 'factor' };
}

const SIGNS = { DIRECT: [1], MONODIR: [1], OPPOSITE: [-1], BIDIR: [1, -1] } as const;

/** With an outage there are two CNECs: right after it under the temporary limit, and then under the permanent one. */
function cnecsOf(element: XmlElement): CracCnec[] {
  const branch = element.child('branch');
  const outage = element.optional('outage');
  const signs = SIGNS[element.child('direction').word(['DIRECT', 'OPPOSITE', 'MONODIR', 'BIDIR'])];
  const common = {
    id: element.attribute('id'),
    at: element.at,
    interval: element.optional('timeInterval')?.interval(),
    branch: branchOf(branch),
    contingency: outage && contingencyOf(outage),
    optimised: element.child('CNEC').flag(),
    monitored: element.optional('MNEC')?.flag() ?? false,
    frm: quantityOf(element, 'frmMw'),
    minRamFactor: quantityOf(element, 'minRAMfactor', 100),
    tso: element.optional('tsoOrigin')?.value,
    name: branch.attributes.name,
    eic: branch.attributes.eic,
    imaxType: element.optional('imaxType')?.word(['fixed', 'seasonal', 'dynamic']),
    adjustments: (['cva', 'iva'] as const).flatMap((kind) => {
      const mw = quantityOf(element, kind.toUpperCase());
      return mw ? [{ kind, mw, detail: element.optional(`${kind.toUpperCase()}Justification`)?.value }] : [];
    }),
  };
  return (outage ? (['outage', 'curative'] as const) : (['preventive'] as const)).map((instant) => {
    const limit = limitOf(element, instant === 'outage' ? 'temporary' : 'permanent');
    return { ...common, instant, limits: signs.map((sign) => ({ sign, ...limit })) };
  });
}

function boundsOf(action: XmlElement, name: string): TapBounds[] {
  return action.all(name).map((range) => {
    const [min, max] = ['min', 'max'].map((end) => range.child(end).number());
    if (!Number.isInteger(min) || !Number.isInteger(max)) throw range.fault('must hold whole taps');
    return [min, max];
  });
}

/** A curative set without a list of outages follows any of them. */
function actionsOf(variant: XmlElement): CracAction[] {
  const sets = variant.all('actionsSet');
  return sets.map((set, place) => {
    const ofType = (type: string) =>
      set
        .all('action')
        .filter((action) => action.word(['STATUS', 'PSTTAP', 'HVDCSETPOINT'], action.attribute('type')) === type);
    const outages = set.all('afterCOList', 'afterCOId').map(({ value }) => value);
    return {
      id: variant.attribute('id') + (sets.length > 1 ? ` - ${place + 1}` : ''),
      at: variant.at,
      interval: variant.optional('timeInterval')?.interval(),
      tso: variant.optional('tsoOrigin')?.value,
      switching: ofType('STATUS').map((action) => ({
        branch: branchOf(action.child('branch')),
        closed: action.child('value').word(['OPEN', 'CLOSE']) === 'CLOSE',
      })),
      psts: ofType('PSTTAP').map((action) => ({
        branch: branchOf(action.child('branch')),
        absolute: boundsOf(action, 'range'),
        fromInitial: [],
        fromPrevious: boundsOf(action, 'relativeRange'),
      })),
      group: set.all('action', 'PSTGroupId').at(0)?.value,
      preventive: set.child('preventive').flag(),
      curativeAfter: set.child('curative').flag() ? (outages.length > 0 ? outages : 'any') : [],
      unsupported: ofType('HVDCSETPOINT').length > 0 ? 'an HVDC set-point' : undefined,
    };
  });
}

/** Reads Core's FlowBasedConstraintDocument, also known as CBCORA or F301. */
export function readCoreCrac(file: SourceFile): Crac {
  const root = readXml(file, 'FlowBasedConstraintDocument');
  return {
    interval: root.optional('ConstraintTimeInterval')?.interval(),
    cnecs: root.all('criticalBranches', 'criticalBranch').flatMap(cnecsOf),
    actions: root.all('complexVariants', 'complexVariant').flatMap(actionsOf),
  };
}
