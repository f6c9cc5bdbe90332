import { Inject, Injectable } from '@nestjs/common';
import * as capacity from '@tieline/capacity';
import { InputError } from '@tieline/market';
import type { BorderValues, Mtu, Region } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import { Refusal, TIMEFRAMES } from '@tieline/platform';
import { allocationsTable, scheduledExchangesTable } from '@tieline/tables';
import { Versions } from '../days/versions';
import { CAPACITY_PARTS } from '../edition';
import type { Edition, Part } from '../edition';
import { Shelf } from '../shelf';
import { lessAllocated, offeredIn, valuesOf } from './offered';
import type { Offered } from './offered';
import type { Basis, CapacityArguments, DomainSlice, FeasibilityAnswer } from './tool-types';
import type { FeasibilityArguments, SliceArguments } from './tool-types';
import { axisOf, borderExchangesOf, positionsOf, positionsOfExchanges } from './trades';

interface Found {
  readonly edition: Edition;
  readonly basis: Basis;
  readonly offered: Offered;
}

function partsOf(basis?: Basis | null): readonly Part[] {
  if (basis === 'before-nominations') return ['pre-final'];
  return basis ? CAPACITY_PARTS : [...CAPACITY_PARTS, 'pre-final'];
}

/** Questions to one MTU's published capacities. Their programmes have the presolved rows only, and are small. */
@Injectable()
export class Tools {
  constructor(
    @Inject(Shelf) private readonly shelf: Shelf,
    @Inject(Versions) private readonly versions: Versions,
  ) {}

  /** Core day-ahead methodology, Art. 25(5). */
  async feasibility(request: FeasibilityArguments): Promise<FeasibilityAnswer> {
    const { netPositions, exchanges } = request;
    if (!netPositions === !exchanges) throw new InputError('give either netPositions or exchanges');
    const { edition, basis, offered } = await this.find(request);
    const { region, flowBased, lta } = offered;
    const given = exchanges ? positionsOfExchanges(region, exchanges) : positionsOf(region, netPositions ?? []);
    const { positions, ...found } =
      exchanges && lta && !flowBased
        ? capacity.assessExchanges(region, lta, borderExchangesOf(region, exchanges))
        : capacity.assessPositions(offered, given, await loadSolver());
    return {
      ...{ ...found, basis, publication: this.versions.of(edition.publication) },
      netPositions: region.hubs.map(({ code }, hub) => ({ zone: code, mw: positions[hub] })),
    };
  }

  async slice(request: SliceArguments): Promise<DomainSlice> {
    const { edition, basis, offered } = await this.find(request);
    const { region, flowBased, lta, atcs } = offered;
    const axes = [axisOf(region, 'x', request.x), axisOf(region, 'y', request.y)] as const;
    const market = await this.marketIn(edition, region, request.mtu);
    const reference = request.reference ?? (market ? 'market' : 'zero');
    if (reference === 'market' && !market)
      throw new Refusal('NOT_FOUND', 'reference: no market point is published for these capacities; take zero');
    const through = (reference === 'market' && market) || new Float64Array(region.borders.length);
    const plane = capacity.slicePlane(region, axes, through);
    const [solver, ofRows] = [await loadSolver(), flowBased && capacity.sliceOfDomain(flowBased, plane)];
    const { origin, alongX, alongY } = plane;
    return {
      basis,
      reference,
      publication: this.versions.of(edition.publication),
      plane: region.hubs.map(({ code }, hub) => ({
        zone: code,
        origin: origin[hub],
        perX: alongX[hub],
        perY: alongY[hub],
      })),
      flowBased: ofRows,
      atcBox: atcs && capacity.atcBox(region, axes, atcs),
      marketPoint: market && capacity.coordinatesOf(region, axes, market),
      get bilateral() {
        return lta && capacity.sliceOfCapacity({ region, lta }, plane, solver);
      },
      get hull() {
        return lta ? capacity.sliceOfCapacity(offered, plane, solver) : ofRows;
      },
    };
  }

  private async find(request: CapacityArguments): Promise<Found> {
    const { mtu, basis: wanted } = request;
    const source = { field: 'the capacity', timeframes: TIMEFRAMES, parts: partsOf(wanted) };
    const edition = await this.shelf.find(source, request);
    edition.checkMtu(mtu);
    const offered = await offeredIn(edition, mtu);
    const { part, timeframe } = edition.publication;
    if (part === 'pre-final') return { edition, basis: 'before-nominations', offered };
    const allocation = timeframe === 'day-ahead' && wanted !== 'final' && (await this.beside(edition, 'allocate'));
    if (!allocation && wanted === 'after-allocation')
      throw new Refusal('NOT_FOUND', `basis: no allocation is published for this ${timeframe} capacity; take final`);
    if (!allocation) return { edition, basis: 'final', offered };
    const allocated = valuesOf(offered.region, await allocation.rows(allocationsTable, mtu));
    return { edition, basis: 'after-allocation', offered: allocated ? lessAllocated(offered, allocated) : offered };
  }

  /** The other domains count from another zero: before the nominations, or after the market. */
  private async marketIn(edition: Edition, region: Region, mtu: Mtu): Promise<BorderValues | undefined> {
    if (!['day-ahead', 'ntc'].includes(edition.publication.part)) return undefined;
    const market = await this.beside(edition, 'couple');
    if (!market) return undefined;
    return valuesOf(region, await market.rows(scheduledExchangesTable, mtu));
  }

  /** The latest version of another part of the same day. */
  private async beside({ publication: { region, day } }: Edition, part: Part): Promise<Edition | undefined> {
    const found = (await this.shelf.publishedOn(day, region)).find((own) => own.part === part);
    return found && this.shelf.open(found);
  }
}
