import { cached, CORE_HUB_BORDERS, groupBy, InputError, looseName, unique, zoneCode } from '@tieline/market';
import type { Mtu, Place } from '@tieline/market';
import { areaCodesOf, cracsOf, glsksOf, hasGrid, ownersOf } from '@tieline/processes';
import type { Owner, Owners } from '@tieline/processes';
import * as tables from '@tieline/tables';
import type { Cell, Study, Table, TableDefinition } from '@tieline/tables';
import type { RegionDefinition } from '../regions/definition';

export type RegionTso = RegionDefinition['tsos'][number];
type AnyRow = Readonly<Partial<Record<string, unknown>>> & { readonly mtu: Mtu | null; readonly at: Place };

/** Their `id` names a constraint. */
export const OF_CONSTRAINTS: readonly TableDefinition[] = [
  tables.validationTable,
  tables.addedCnecsTable,
  tables.currentLimitsTable,
  tables.frmTable,
  tables.ptdfThresholdsTable,
  tables.withheldCnecsTable,
];
/** Their `element` is set or switched. A contingency may lie anywhere. */
const OF_ELEMENTS: readonly TableDefinition[] = [
  tables.outagesTable,
  tables.phaseShiftersTable,
  tables.initialSettingsTable,
  tables.availableActionsTable,
  tables.agreedActionsTable,
  tables.currentLimitsTable,
];

const COORDINATED = 'a coordinated validation adjustment comes from the operator';

/** Finds what in a TSO's file is not the TSO's own. */
export class Ownership {
  private ownersAt?: (mtu: Mtu) => Owners;
  private readonly hasGrid: boolean;

  constructor(
    private readonly region: RegionDefinition,
    private readonly tso: RegionTso,
    private readonly study: Study,
    /** Stands for all MTUs, where a row names none. */
    private readonly firstMtu: Mtu,
    private readonly byMtu = new Map<Mtu, Owners & { byId: Map<string, { owner: Owner }[]> }>(),
  ) {
    this.hasGrid = hasGrid(study);
  }

  /** The same study as another TSO's, without reading its grid again. */
  of(tso: RegionTso): Ownership {
    return new Ownership(this.region, tso, this.study, this.firstMtu, this.byMtu);
  }

  ofRows(table: Table): InputError[] {
    return (tables.rowsOf(table) as AnyRow[]).flatMap((row) => {
      const [column, reason] = this.faultOf(table.definition, row) ?? [];
      return reason ? [new InputError(reason, { ...row.at, column })] : [];
    });
  }

  /** For a list of CNECs or a CRAC, which only the grid can place. */
  ofCnecs(file: string, mtus: readonly Mtu[]): InputError[] {
    if (!this.hasGrid) return [];
    const own = mtus.flatMap((mtu) => this.owners(mtu).constraints.filter(({ at }) => at.file === file));
    return own.flatMap((owner) => {
      const isElsewhere = owner.zones.length > 0 && !owner.zones.includes(this.tso.zone);
      const fault = isElsewhere
        ? `lies in ${owner.zones.join(' and ')}`
        : owner.tso && !this.isNamed(owner.tso) && `is of ${owner.tso}`;
      return fault
        ? [new InputError(`${owner.ids[0]} ${fault}; ${this.tso.name} may only send its own CNECs`, owner.at)]
        : [];
    });
  }

  /** What a CRAC holds beside the places of its CNECs: whom it speaks for, its adjustments and its actions. */
  ofCrac(only: Study): InputError[] {
    const { name, zone: home } = this.tso;
    const cracs = cracsOf(only);
    const [cnecs, actions] = [cracs.flatMap((crac) => crac.cnecs), cracs.flatMap((crac) => crac.actions)];
    const owners = this.hasGrid ? this.owners(this.firstMtu) : undefined;
    return [
      ...[...cnecs, ...actions]
        .filter(({ tso }) => tso && !this.isNamed(tso))
        .map(({ id, tso, at }) => new InputError(`${id} is of ${tso}; ${name} may only send its own`, at)),
      ...cnecs
        .filter(({ adjustments }) => adjustments.some(({ kind, mw }) => kind === 'cva' && mw !== 0))
        .map(({ at }) => new InputError(COORDINATED, at)),
      ...actions.flatMap(({ id, switching, psts, at }) => {
        const elsewhere = [...switching, ...psts]
          .map(({ branch }) => unique(owners?.zonesOfBranch(branch) ?? []))
          .find((zones) => zones.length > 0 && !zones.includes(home));
        return elsewhere ? [new InputError(`${id} acts in ${elsewhere.join(' and ')}, not in ${home}`, at)] : [];
      }),
    ];
  }

  ofShiftKeys(file: string, only: Study): InputError[] {
    const codeOf = areaCodesOf(this.study, this.firstMtu);
    const zones = new Set(glsksOf(only).flatMap(({ series }) => series.map(({ area }) => codeOf(area))));
    return [...zones].filter((zone) => !this.isHome(zone)).map((zone) => new InputError(this.notHome(zone), { file }));
  }

  private faultOf(definition: TableDefinition, row: AnyRow): [column: string, reason: string] | undefined {
    const { name, zone: home } = this.tso;
    const { tso, zone, from, to, id, element, kind, action } = row as Partial<Record<string, Extract<Cell, string>>>;
    if (tso && !this.isNamed(tso)) return ['tso', `${name} may not speak for ${tso}`];
    if (zone && !this.isHome(zone)) return ['zone', this.notHome(zone)];
    if (from && to && !this.isHome(from) && !this.isHome(to))
      return ['from', `${from}-${to} is no border of ${home}, the zone of ${name}`];
    if (definition === tables.validationTable && kind === 'cva') return ['kind', COORDINATED];
    const mtu = row.mtu ?? this.firstMtu;
    if (this.hasGrid) {
      const fault = this.placeFaultOf(definition, row, mtu);
      if (fault) return fault;
    }
    const namesConstraint = id && OF_CONSTRAINTS.includes(definition);
    const namesElement = element && OF_ELEMENTS.includes(definition);
    if (!namesConstraint && !namesElement) return undefined;
    if (!this.hasGrid)
      return [
        namesConstraint ? 'id' : 'element',
        'whose this is cannot be told before the operator has sent a grid model',
      ];
    if (namesConstraint) {
      const owners = (this.owners(mtu).byId.get(id) ?? []).map(({ owner }) => owner);
      if (owners.length === 0) return ['id', `there is no constraint "${id}"`];
      const isOwn = (owner: Owner) =>
        owner.tso ? this.isNamed(owner.tso) : owner.zones.some((own) => this.isHome(own));
      const whose = owners[0].tso ?? owners[0].zones.join(' and ');
      const verb = definition === tables.withheldCnecsTable ? 'withhold' : 'adjust';
      if (!owners.some(isOwn)) return ['id', `${id} is of ${whose}; ${name} may only ${verb} its own CNECs`];
    }
    const zones = namesElement ? this.owners(mtu).zonesOf(element, action === 'redispatch' ? 'node' : 'branch') : [];
    return zones.length > 0 && !zones.includes(home)
      ? ['element', `${element} lies in ${zones.join(' and ')}, not in ${home}`]
      : undefined;
  }

  /** A shift key's node, and the element of a CNEC that waits for validation and so is in no list of constraints yet. */
  private placeFaultOf(
    definition: TableDefinition,
    row: AnyRow,
    mtu: Mtu,
  ): [column: string, reason: string] | undefined {
    const { node, element, counterparty } = row as Partial<Record<string, string | null>>;
    const waits = definition === tables.cnecsTable && (row.exceptional === true || counterparty);
    const [column, id] = definition === tables.gskTable ? ['node', node] : ['element', waits && element];
    if (!id) return undefined;
    const zones = unique(this.owners(mtu).zonesOf(id, column === 'node' ? 'node' : 'branch'));
    const isOfRegion = (zone: string) => this.region.tsos.some((tso) => tso.zone === zone);
    // A hub's node and a counterparty's line may lie outside the region.
    const mayLieOutside = column === 'node' || Boolean(counterparty);
    const fits =
      zones.length === 0 || zones.some((zone) => this.isHome(zone)) || (mayLieOutside && !zones.some(isOfRegion));
    return fits ? undefined : [column, `${id} lies in ${zones.join(' and ')}, not in ${this.tso.zone}`];
  }

  private owners(mtu: Mtu) {
    return cached(this.byMtu, mtu, () => {
      const owners = (this.ownersAt ??= ownersOf(this.study))(mtu);
      return {
        ...owners,
        byId: groupBy(
          owners.constraints.flatMap((owner) => owner.ids.map((id) => ({ id, owner }))),
          ({ id }) => id,
        ),
      };
    });
  }

  /** A CRAC names a TSO by its control area, or by its country where it is the only one. */
  private isNamed(given: string): boolean {
    const { name, controlArea, zone } = this.tso;
    const isAlone = this.region.tsos.filter((other) => other.zone === zone).length === 1;
    return [name, controlArea, isAlone && zone].some((known) => known && looseName(known) === looseName(given));
  }

  /** The TSO's zone, or a hub that lies in it. */
  private isHome(zone: string): boolean {
    const home = zoneCode(this.tso.zone);
    return (
      zone === home ||
      CORE_HUB_BORDERS.some(({ from, to, fromHub, toHub }) =>
        fromHub ? (from === home && fromHub === zone) || (to === home && toHub === zone) : from === home && to === zone,
      )
    );
  }

  private notHome(zone: string): string {
    return `${zone} is not ${this.tso.zone}, the zone of ${this.tso.name}`;
  }
}
