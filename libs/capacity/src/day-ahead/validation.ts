/** Coordinated and individual validation adjustments, in MW (Core day-ahead methodology, Art. 20). */
export interface Adjustments {
  readonly cva: number;
  readonly iva: number;
}

/** Cuts adjustments to the room that the LTAs leave, the individual one first (Art. 20(12), Eq. 21). */
export function capAdjustments(asked: Adjustments, room: number): Adjustments {
  const cva = Math.min(asked.cva, Math.max(room, 0));
  return { cva, iva: Math.min(asked.iva, Math.max(room - cva, 0)) };
}
