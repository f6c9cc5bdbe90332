import { cached, CORE_HUB_BORDERS, InputError, looseName, zoneCode } from '@tieline/market';
import type { Mtu, Place } from '@tieline/market';
import { areaCodesOf, glsksOf, hasGrid, ownersOf } from '@tieline/processes';
import type { Owner, Owners } from '@tieline/processes';
import * as tables from '@tieline/tables';
import type { Cell, Study, Table, TableDefinition } from '@tieline/tables';
import type { RegionDefinition } from '../regions/definition';

export type RegionTso = RegionDefinition['tsos'][number];
type AnyRow = Readonly<Partial<Record<string, unknown>>> & { readonly mtu: Mtu | null; readonly at: Place };

/** Their `id` names a constraint. */
const OF_CONSTRAINTS: readonly TableDefinition[] = [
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

/** Finds what in a TSO's file is not the TSO's own. */
export class Ownership {
  private readonly byMtu = new Map<Mtu, Owners & { byId: Map<string, Owner> }>();
  private ownersAt?: (mtu: Mtu) => Owners;

  constructor(
    private readonly region: RegionDefinition,
    private readonly tso: RegionTso,
    private readonly study: Study,
    /** Stands for all MTUs, where a row names none. */
    private readonly firstMtu: Mtu,
  ) {}

  ofRows(table: Table): InputError[] {
    return (tables.rowsOf(table) as AnyRow[]).flatMap((row) => {
      const [column, reason] = this.faultOf(table.definition, row) ?? [];
      return reason ? [new InputError(reason, { ...row.at, column })] : [];
    });
  }

  /** For a list of CNECs or a CRAC, which only the grid can place. */
  ofCnecs(file: string, mtus: readonly Mtu[]): InputError[] {
    if (!hasGrid(this.study)) return [];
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
    if (definition === tables.validationTable && kind === 'cva')
      return ['kind', 'a coordinated validation adjustment comes from the operator'];
    const mtu = row.mtu ?? this.firstMtu;
    const namesConstraint = id && OF_CONSTRAINTS.includes(definition);
    const namesElement = element && OF_ELEMENTS.includes(definition);
    if (!namesConstraint && !namesElement) return undefined;
    if (!hasGrid(this.study))
      return [
        namesConstraint ? 'id' : 'element',
        'whose this is cannot be told before the operator has sent a grid model',
      ];
    if (namesConstraint) {
      const owner = this.owners(mtu).byId.get(id);
      if (!owner) return ['id', `there is no constraint "${id}"`];
      const isOwn = owner.tso ? this.isNamed(owner.tso) : owner.zones.some((own) => this.isHome(own));
      const verb = definition === tables.withheldCnecsTable ? 'withhold' : 'adjust';
      if (!isOwn)
        return ['id', `${id} is of ${owner.tso ?? owner.zones.join(' and ')}; ${name} may only ${verb} its own CNECs`];
    }
    const zones = namesElement ? this.owners(mtu).zonesOf(element, action === 'redispatch' ? 'node' : 'branch') : [];
    return zones.length > 0 && !zones.includes(home)
      ? ['element', `${element} lies in ${zones.join(' and ')}, not in ${home}`]
      : undefined;
  }

  private owners(mtu: Mtu) {
    return cached(this.byMtu, mtu, () => {
      const owners = (this.ownersAt ??= ownersOf(this.study))(mtu);
      return {
        ...owners,
        byId: new Map(owners.constraints.flatMap((owner) => owner.ids.map((id) => [id, owner] as const))),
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
