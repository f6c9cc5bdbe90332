/** An example without its N-1 CNECs, which cost most of a calculation's time. The base case and N-2 stay. */
export function withFewCnecs(files) {
  const thinned = ['cnecs.csv', 'validation.csv'].map((name) => [name, files[name].replace(/^.* N-1 .*\n/gm, '')]);
  return { ...files, ...Object.fromEntries(thinned) };
}
