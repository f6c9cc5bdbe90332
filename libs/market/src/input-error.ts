/** Where in a user's input something stands. `row` counts the records of a JSON list, `line` the lines of a text. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly row?: number;
  readonly column?: string;
}

export function describePlace({ file, line, row, column }: Place): string {
  const parts = [line !== undefined && `line ${line}`, row !== undefined && `row ${row}`, column && `column ${column}`];
  return [file, ...parts.filter(Boolean)].join(', ');
}

/** A fault that the user can mend in the input. Every other error is a fault of ours. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly reason: string,
    readonly place?: Place,
  ) {
    super(place ? `${describePlace(place)}: ${reason}` : reason);
  }
}

/** The result of some work, or the fault that it has met in the input. */
export function attempt<Result>(work: () => Result): Result | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Receives what a user should know although the calculation goes on. */
export type Warn = (message: string, place?: Place) => void;
