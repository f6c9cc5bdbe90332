import fc from 'fast-check';

const WORDS = [
  ...['', ' ', '\n', '\r', '\t', '\0', ',', ';', '"', '<', '>', '&', '[', ']', '{', '}', '%', '/', '*', '##', '...'],
  ...['0', '-0', '-1', '0.5', '1e308', '1e999', '1e-320', '99999999999999999999', '4294967296', 'NaN', 'Inf', '-Inf'],
  ...['null', 'true', '[]', '{}', '__proto__', 'constructor', 'toString', '\u00a0', '\u2212', '\ufeff', '\u{1f600}'],
  ...['0001-01-01T00:00Z', '9999-12-31T23:00Z', '2026-03-29T02:30', '2026-10-25T02:30', '2026-02-30', 'PT1S', 'P1Y'],
].map((word) => Buffer.from(word).toString('latin1'));

const TOKEN = /[\w.:+-]+/g;

/** Each takes the bytes as Latin-1 text, two places from 0 up to 1, and a word. */
const EDITS = {
  cut: (text, at) => text.slice(0, at * text.length),
  insert: (text, at, _, word) => text.slice(0, at * text.length) + word + text.slice(at * text.length),
  remove: (text, at, span) => text.slice(0, at * text.length) + text.slice(at * text.length + 1 + span * 40),
  byte: (text, at, value) =>
    text.slice(0, at * text.length) + String.fromCharCode(value * 256) + text.slice(at * text.length + 1),
  token: (text, at, _, word) => replaceOne(text, TOKEN, at, () => word),
  number: (text, at, _, word) => replaceOne(text, /-?\d+(\.\d+)?/g, at, (old) => word.padStart(old.length)),
  otherToken: (text, at, other) => replaceOne(text, TOKEN, at, (_, all) => all[Math.floor(other * all.length)][0]),
  dropLine: (text, at) => replaceOne(text, /.*\n/g, at, () => ''),
  repeatLine: (text, at) => replaceOne(text, /.*\n/g, at, (line) => line + line),
  dropElement: (text, at) => replaceOne(text, /<([\w.]+)[^<>]*(\/>|>[^<>]*<\/\1>)/g, at, () => ''),
};

function replaceOne(text, pattern, at, replacement) {
  const all = [...text.matchAll(pattern)];
  const match = all[Math.floor(at * all.length)];
  return match
    ? text.slice(0, match.index) + replacement(match[0], all) + text.slice(match.index + match[0].length)
    : text;
}

const place = fc.noBias(fc.nat(999_999)).map((count) => count / 1e6);
const edit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), place, place, fc.constantFrom(...WORDS));

/** A sound file after a few edits, or now and then any bytes at all. */
export function mutationsOf(content) {
  const text = Buffer.from(content).toString('latin1');
  const edited = fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((now, [name, ...details]) => EDITS[name](now, ...details), text));
  const noise = fc.uint8Array().map((bytes) => Buffer.from(bytes).toString('latin1'));
  return fc.oneof({ arbitrary: edited, weight: 19 }, { arbitrary: noise, weight: 1 });
}
