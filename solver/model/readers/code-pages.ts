// Which legacy code page a text is in. A deck has a word or two beyond ASCII, too few for the trigram counts of the
// usual detectors. So each candidate decodes them, and the one wins under which they are the likeliest writing.

/** The chance of a character that is beyond ASCII, among those of its language. Zero for one that is not. */
type Alphabet = (letter: string) => number;

interface Language {
  encodings: readonly string[];
  script: keyof typeof transitions;
  alphabet: Alphabet;
  /** Roughly how often such files are met, as a fraction of Western ones. */
  prior: number;
}

/** The chance that what follows is an ASCII letter, a letter of the language's own, or anything else. */
const transitions = {
  latin: { ascii: [0.75, 0.06, 0.19], own: [0.68, 0.07, 0.25], other: [0.45, 0.02, 0.53] },
  alphabet: { ascii: [0.8, 2e-4, 0.2], own: [5e-4, 0.84, 0.16], other: [0.25, 0.22, 0.53] },
  ideographs: { ascii: [0.79, 0.01, 0.2], own: [0.02, 0.92, 0.06], other: [0.25, 0.22, 0.53] },
  hangul: { ascii: [0.79, 0.01, 0.2], own: [0.005, 0.675, 0.32], other: [0.25, 0.22, 0.53] },
} as const;

/** `letters` has the commonest first. The chance falls by a fixed ratio from each to the next. */
function ranked(letters: string): Alphabet {
  const ratio = Math.exp(-1 / (1 + letters.length / 4.5));
  return (letter) => (letters.includes(letter) ? (1 - ratio) * ratio ** letters.indexOf(letter) : 0);
}

/** Each tier shares its chance evenly among its `count` characters. The first that has a character counts. */
const tiered =
  (...tiers: [has: (letter: string) => boolean, count: number, chance: number][]): Alphabet =>
  (letter) => {
    const [, count = 1, chance = 0] = tiers.find(([has]) => has(letter)) ?? [];
    return chance / count;
  };

const matching = (pattern: RegExp) => (letter: string) => pattern.test(letter);

/** The national standards put the characters in common use in one block of lead bytes. */
function inBlock(encoding: string, first: number, last: number, minTrail: number): (letter: string) => boolean {
  let block: string | undefined;
  return (letter) => {
    block ??= decodedAs(
      encoding,
      Uint8Array.from(
        Array.from({ length: (last - first + 1) << 8 }, (_, i) => [first + (i >> 8), i & 255])
          .filter(([, trail]) => trail >= minTrail && trail < 255)
          .flatMap((pair) => [...pair, 10]),
      ),
    );
    return block.includes(letter);
  };
}

const isHan = matching(/\p{Script=Han}/u);
const isWideMark = matching(/[、。，．：；！？（）「」・　]/);
const latin = (encodings: string[], prior: number, ...alphabets: string[]): Language[] =>
  alphabets.map((letters) => ({ encodings, script: 'latin', alphabet: ranked(letters), prior }));
const written = (encodings: string[], prior: number, letters: string): Language => ({
  encodings,
  script: 'alphabet',
  alphabet: ranked(letters),
  prior,
});
const ideographic = (encodings: string[], prior: number, alphabet: Alphabet): Language => ({
  encodings,
  script: encodings[0] === 'euc-kr' ? 'hangul' : 'ideographs',
  alphabet,
  prior,
});

const western = ['üäöß', 'éèàêçôîûùâïëœ', 'óíáéñúü', 'ãçéáíóêõúâàô', 'àèùòìé', 'äöåøæé'];

const languages: readonly Language[] = [
  ...latin(['windows-1252'], 1, ...western),
  ...latin(['windows-1252'], 0.03, 'éáóíäüöèçãàñåêúøßôëâõæïîòùûìðþýœÿ'),
  ...latin(['ibm850', 'macintosh'], 0.02, ...western),
  ...latin(['windows-1250', 'iso-8859-2'], 0.3, 'łężąóśćńź', 'íáěéřýžčšůúňťďóľôä', 'éáöóőüíúű', 'čšžćđ', 'ăîţşâ'),
  ...latin(['windows-1254'], 0.1, 'ıüşçğöâ'),
  ...latin(['windows-1257'], 0.03, 'šėųįžąūčę', 'āēīšūņļžķģč'),
  written(['windows-1251', 'koi8-r', 'ibm866'], 0.5, 'оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё'),
  written(['windows-1251'], 0.1, 'оанівиретскулдмпязьбгчйхжцшюїєфщґјљњ'),
  written(['windows-1253'], 0.05, 'αοτεινρσηπκμυςλίόάέδγωήχύθφώβξζψϊ'),
  written(['windows-1255'], 0.02, 'יוהלמתארבשנםדעקחכפסגןטצזךףץ'),
  written(['windows-1256'], 0.02, 'اليمونرتةبدعفسكقهأحجصطإخشضزغذىثءئظآؤ'),
  written(['windows-874'], 0.02, 'านรอกเ่ง้มัยวดลีทตสิบะหปแคไ์ขใืพจชโูุ็ำผถึซณธฟษภศญฐฝฉฤฏๆฮ๊๋'),
  ideographic(
    ['shift_jis', 'euc-jp'],
    0.3,
    tiered(
      [matching(/[ぁ-んァ-ヶー]/), 130, 0.62],
      [isWideMark, 8, 0.05],
      [inBlock('euc-jp', 0xb0, 0xcf, 0xa1), 2965, 0.32],
      [matching(/[\p{Script=Han}\uff01-\uff9f]/u), 3500, 0.01],
    ),
  ),
  ideographic(
    ['gbk'],
    0.2,
    tiered([isWideMark, 8, 0.08], [inBlock('gbk', 0xb0, 0xd7, 0xa1), 3755, 0.91], [isHan, 17_000, 0.01]),
  ),
  ideographic(
    ['big5'],
    0.05,
    tiered([isWideMark, 8, 0.08], [inBlock('big5', 0xa4, 0xc6, 0x40), 5401, 0.91], [isHan, 7650, 0.01]),
  ),
  ideographic(
    ['euc-kr'],
    0.1,
    tiered(
      [
        matching(/[이다는의에을하가고지한로기서를은사리자도인시수대어나정일적들아해스부으니있전주상보제용파안테]/),
        46,
        0.5,
      ],
      [inBlock('euc-kr', 0xb0, 0xc8, 0xa1), 2350, 0.49],
      [matching(/[\p{Script=Hangul}\p{Script=Han}]/u), 13_000, 0.01],
    ),
  ),
];

/** The upper half of DOS's Western code page, which `TextDecoder` lacks. */
const ibm850 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0';

/** U+FFFD stands for what the encoding does not have. */
export function decodedAs(encoding: string, bytes: Uint8Array): string {
  if (encoding !== 'ibm850') return new TextDecoder(encoding).decode(bytes);
  const units = Uint16Array.from(bytes, (byte) => (byte < 128 ? byte : ibm850.charCodeAt(byte - 128)));
  return new TextDecoder('utf-16le').decode(units);
}

/** What technical writing has in any language. A micro sign is told from a letter by the number before it. */
function chanceOfSign(sign: string, before: string): number {
  if (/[°µμΩ²³]/.test(sign)) return /\d ?$|\b[cm]?m$/.test(before) ? 0.05 : 1e-3;
  if (/\p{L}$/u.test(before) && /[’„«¿¡]/.test(sign)) return sign === '’' ? 0.05 : 1e-7;
  if (/[«»“”]/.test(sign)) return 3e-3;
  return /[\u00a0±×·½¼¾Øø©®€£§№‘’„–—…•¿¡،]/.test(sign) ? 3e-4 : 1e-7;
}

/** Capitals begin a word, or fill it. */
function chanceOfCase(letter: string, before: string): number {
  const isCapital = letter !== letter.toLowerCase();
  if (/\p{Ll}$/u.test(before)) return isCapital ? 1e-3 : 1;
  if (/\p{Lu}{2}$/u.test(before)) return isCapital ? 1 : 0.01;
  if (/\p{Lu}$/u.test(before)) return isCapital ? 0.15 : 0.85;
  return isCapital ? 0.4 : letter === letter.toUpperCase() ? 1 : 0.6;
}

/** Of a Markov chain over the three kinds of character. */
function logLikelihood(text: string, { script, alphabet, prior }: Language): number {
  // Letters that all stand alone are Italian's è or the µ of µH, and no Russian or Chinese.
  const hasWord = script === 'latin' || /\P{ASCII}{2}/u.test(text);
  let [sum, before] = [hasWord ? Math.log(prior) : -Infinity, ''];
  let state: 'ascii' | 'own' | 'other' = 'other';
  for (const character of text) {
    const [toAscii, toOwn, toOther]: readonly number[] = transitions[script][state];
    const own: number = character < '\x80' ? 0 : toOwn * alphabet(character.toLowerCase()[0].replace(/^i$/, 'ı'));
    const sign: number = toOther * (character < '\x80' ? 0.2 : chanceOfSign(character, before));
    state = /[a-z]/i.test(character) ? 'ascii' : own > sign ? 'own' : 'other';
    sum += Math.log(
      state === 'other' ? sign : (state === 'own' ? own : toAscii / 18) * chanceOfCase(character, before),
    );
    before = before.slice(-2) + character;
  }
  return sum;
}

const maxTellingBytes = 600;

/** The first words that have bytes beyond ASCII, each with what comes just before it. */
function tellingWords(bytes: Uint8Array): Uint8Array {
  const words: number[] = [];
  for (let i = 0, end = 0; i < bytes.length && words.length < maxTellingBytes; i++) {
    if (bytes[i] < 128) continue;
    const start = Math.max(end, i - 3);
    if (start > end) words.push(32);
    for (end = i; end < bytes.length && bytes[end] > 32 && end < i + maxTellingBytes; ) end++;
    words.push(...bytes.subarray(start, end));
    i = end;
  }
  return Uint8Array.from(words);
}

/** A name that `decodedAs` knows. */
export function guessCodePage(bytes: Uint8Array): string {
  const words = tellingWords(bytes);
  const candidates = languages.flatMap((language) =>
    language.encodings.map((encoding, rank) => ({
      encoding,
      score: logLikelihood(decodedAs(encoding, words), language) - rank,
    })),
  );
  return candidates.reduce((best, each) => (each.score > best.score ? each : best)).encoding;
}
