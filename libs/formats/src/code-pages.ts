/** The two Windows code pages in which Excel saves text in Europe, and how to tell them apart. */
export type CodePage = 'windows-1252' | 'windows-1250';

/** Windows-1252 differs from Latin-1 in these 32 characters. Node 20's TextDecoder decodes the one as the other. */
const WINDOWS_1252_FROM_0X80 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

export function decodeCodePage(bytes: Buffer, page: CodePage): string {
  if (page === 'windows-1250') return new TextDecoder(page).decode(bytes);
  return bytes
    .toString('latin1')
    .replace(/[\u0080-\u009f]/g, (character) => WINDOWS_1252_FROM_0X80[character.charCodeAt(0) - 0x80]);
}

/** For each code page, its languages' letters, and sequences that none of those languages writes. */
const LANGUAGES: Readonly<Record<CodePage, { alphabets: readonly string[]; unwritten: RegExp }>> = {
  'windows-1252': {
    alphabets: ['äöüßé', 'àâæçéèêëîïôœùûüÿ', 'àèéìíòóù', 'áéíïñóúüçàèò', 'áâãàçéêíóôõú', 'åæøéäö', 'áðéíóúýþæö'],
    unwritten: /[èêìòù][aeiouy]|[aeiou][èæ]$|iæ|aè|èk|ø[aio]|ã(?![oes]|$)|õ(?!e)|^[èðò].|[ìù].|ñ(?![aeiouáéíóú])/,
  },
  'windows-1250': {
    alphabets: ['áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'ąćęłńóśźż', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž', 'äöüßé'],
    unwritten:
      /^[ěůęąńŕĺ]|[aeiouy][ěůŕĺ]|ŕ$|[ćńśź][aeiou]$|č[rs]es?$|[^aeiouyáéíýr]č[gmrsv]e|[^aeiouyr]čs$|ř[^aeiíéěáyý]{2}|ă[oe]/,
  },
};

function isWord(word: string, page: CodePage): boolean {
  const { alphabets, unwritten } = LANGUAGES[page];
  const lower = word.toLowerCase();
  const accented = lower.match(/[^a-z]/g) ?? [];
  // Alone stand western signs and the words "à" and "è", and the Czech abbreviation of "number".
  if (lower.length === 1) return page === 'windows-1252' || lower === 'č';
  return alphabets.some((alphabet) => accented.every((letter) => alphabet.includes(letter))) && !unwritten.test(lower);
}

export interface CodePageGuess {
  readonly page: CodePage;
  /** A word as it is read, and as the other page has it, where the words do not tell the pages apart. */
  readonly doubt?: readonly [read: string, otherwise: string];
}

const MOST_WORDS = 2000;

/** Collects the words that the two pages read differently, and picks the page in which more of them could be words. */
export class CodePageVote {
  private readonly words = new Map<string, string>();

  add(bytes: Buffer): void {
    if (this.words.size >= MOST_WORDS) return;
    // Blanks, quotes, dashes and the signs that both pages share end a word.
    const runs = bytes
      .toString('latin1')
      .matchAll(/[a-zA-Z\x8a\x8c-\x8f\x9a\x9c-\x9f\xa1-\xa3\xa5\xaa\xaf\xb3\xb9\xba\xbc-\xff]{1,60}/g);
    const seen = new Set<string>();
    for (const [run] of runs) {
      if (!/[\x80-\xff]/.test(run) || seen.has(run)) continue;
      seen.add(run);
      const word = Buffer.from(run, 'latin1');
      const [western, central] = [decodeCodePage(word, 'windows-1252'), decodeCodePage(word, 'windows-1250')];
      if (western !== central && this.words.set(western, central).size >= MOST_WORDS) return;
    }
  }

  result(): CodePageGuess {
    const words = [...this.words];
    const votes = words.map(
      ([western, central]) => Number(isWord(western, 'windows-1252')) - Number(isWord(central, 'windows-1250')),
    );
    const [forWestern, forCentral] = [1, -1].map((side) => votes.filter((vote) => vote === side).length);
    const page = forCentral > forWestern ? 'windows-1250' : 'windows-1252';
    if (words.length === 0 || Math.max(forWestern, forCentral) > 4 * Math.min(forWestern, forCentral)) return { page };
    const [western, central] = words[0];
    return { page, doubt: page === 'windows-1252' ? [western, central] : [central, western] };
  }
}
