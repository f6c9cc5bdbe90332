/** A study's warnings, each once, in the order in which they arose. */
export class WarningLog {
  private readonly said = new Set<string>();
  private diversion: ((warning: string) => void) | undefined;

  constructor(private readonly onWarning?: (warning: string) => void) {}

  get all(): string[] {
    return [...this.said];
  }

  add(warning: string): void {
    if (this.diversion) return this.diversion(warning);
    if (!this.said.has(warning)) this.onWarning?.(warning);
    this.said.add(warning);
  }

  async diverting<Result>(take: (warning: string) => void, work: () => Result | Promise<Result>): Promise<Result> {
    const before = this.diversion;
    this.diversion = take;
    try {
      return await work();
    } finally {
      this.diversion = before;
    }
  }
}
