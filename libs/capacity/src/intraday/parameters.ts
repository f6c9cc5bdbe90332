import type { Cnec } from '../cnec';
import { committedFlows } from '../commitments';
import type { Commitments } from '../commitments';
import { externalRow, withExternalRows } from '../external-constraints';
import type { ExternalConstraint } from '../external-constraints';
import type { FlowBasedParameters } from '../flow-based-calculation';

/** A TSO may justify a CNEC that the threshold would leave out (Core intraday methodology, Art. 6(4)). */
export function withJustifiedCnecs(parameters: FlowBasedParameters, cnecs: readonly Cnec[]): FlowBasedParameters {
  const isSelected = parameters.isSelected.map(
    (own, row) => own || (cnecs[row].mayConstrain && !!cnecs[row].justification),
  );
  return { ...parameters, isSelected };
}

export interface IntradayInputs extends Commitments {
  readonly cnecs: readonly Cnec[];
  readonly parameters: FlowBasedParameters;
  readonly externalConstraints: readonly ExternalConstraint[];
  /** Final adjustment values, by constraint. */
  readonly favs: ReadonlyMap<string, number>;
}

/** RAM = Fmax - FRM - FAV - F at the allocated net positions (Core intraday methodology, Art. 13(5)). */
export function intradayParameters(inputs: IntradayInputs) {
  const { cnecs, parameters, externalConstraints, favs } = inputs;
  const { region } = parameters;
  const ptdf = withExternalRows(region, parameters.ptdf, externalConstraints);
  const ofCnecs = cnecs.map((cnec, row) => {
    const [maxZ2zPtdf, fref, fcore] = [parameters.maxZ2zPtdf[row], parameters.fref[row], parameters.fcore[row]];
    return {
      id: cnec.id,
      cnec: parameters.isSelected[row],
      maxZ2zPtdf,
      fmax: cnec.fmax,
      frm: cnec.frm,
      frefInit: parameters.frefInit[row],
      fnrao: parameters.frefInit[row] - fref,
      fref,
      fcore,
    };
  });
  const ofHubs = externalConstraints.map((constraint) => externalRow(region, parameters.positions, constraint));
  const committed = committedFlows({ region, ptdf }, inputs);
  const rows = [...ofCnecs, ...ofHubs].map((row, place) => {
    const { fallocated, reserved } = committed[place];
    const fav = favs.get(row.id) ?? 0;
    return Object.assign(row, {
      fav,
      fallocated,
      reserved,
      ram: row.fmax - row.frm - fav - row.fcore - fallocated - reserved,
    });
  });
  return { ptdf, rows };
}
