export function externalConstraintId({ zone, direction }: { zone: string; direction: string }): string {
  return `${zone}-${direction}`;
}
