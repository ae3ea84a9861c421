import { decodeText } from '@knotwork/core';
import type { TextSpan } from '@knotwork/geometry';
import { PLATFORM } from '../constants.js';
import { decodeMacRoman, encodeMacRoman } from '../mac-roman.js';
import type { GxFont } from '../objects/model.js';
import type { WarningLog } from '../warnings.js';
import { decodeMacScript } from './mac-scripts.js';

/** WHATWG labels by GX's number for a Macintosh script. */
const MAC_ENCODINGS: Record<number, string> = {
  0: 'macintosh',
  1: 'macintosh',
  2: 'shift_jis',
  3: 'big5',
  4: 'euc-kr',
  8: 'x-mac-cyrillic',
  26: 'gbk',
};

/** Encodings that share their letters with a Macintosh script, but not all their punctuation. */
const NEAR_ENCODINGS: Record<number, string> = {
  6: 'iso-8859-8',
  22: 'windows-874',
};

const CUSTOM_16_BIT = 3;

/** Guess: the font has TrueType's standard order, which is Mac Roman without the control codes. */
function decodeGlyphCodes(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i + 1 < bytes.length; i += 2) {
    const glyph = bytes[i]! * 256 + bytes[i + 1]!;
    const code = glyph + (glyph < 98 ? 29 : 30);
    text += glyph >= 3 && code < 256 ? decodeMacRoman(Uint8Array.of(code)) : '\ufffd';
  }
  return text;
}

/** Whether a platform and script give every character two bytes. */
export function isSixteenBit(platform: number, script: number): boolean {
  if (platform === PLATFORM.custom) return script === CUSTOM_16_BIT;
  return [PLATFORM.unicode, PLATFORM.microsoft, PLATFORM.glyphs].includes(platform);
}

export function decodeCharacters(
  bytes: Uint8Array,
  platform: number,
  script: number,
  log: WarningLog,
): string {
  if (platform === PLATFORM.glyphs) {
    log.add(
      'gx-text-approximated',
      'text stored as glyph codes is read in the standard glyph order',
    );
    return decodeGlyphCodes(bytes);
  }
  if (isSixteenBit(platform, script)) return decodeText(bytes, 'utf-16be');
  const custom = platform === PLATFORM.custom;
  const tabled = custom ? undefined : decodeMacScript(bytes, script);
  if (tabled !== undefined) return tabled;
  const exact = custom ? undefined : MAC_ENCODINGS[script];
  const encoding = exact ?? NEAR_ENCODINGS[script] ?? 'macintosh';
  if (!exact) log.add('gx-text-approximated', `text in script ${script} is read as ${encoding}`);
  return decodeText(bytes, encoding);
}

const VENDOR = /^(Apple Computer|Adobe Systems|Bitstream|Linotype|Monotype)(,? Inc\.?)?:? +/;
const STYLE_WORD =
  /^(regular|roman|plain|normal|medium|book|light|(semi|demi|extra)?bold|black|heavy|italic|oblique|bold(italic|oblique))$/i;

const WEIGHTS: [RegExp, number][] = [
  [/black|heavy/i, 900],
  [/(semi|demi)bold/i, 600],
  [/bold/i, 700],
  [/light/i, 300],
];

/** Today's stand-ins for the fonts of the time. */
const FALLBACKS: [RegExp, string[]][] = [
  [/courier|monaco|mono\b|typewriter/i, ['Courier New', 'monospace']],
  [/chancery|script|zapfino/i, ['cursive']],
  [/sans/i, ['Arial', 'sans-serif']],
  [/times|new york/i, ['Times New Roman', 'serif']],
  [/palatino|hoefler|garamond|bookman|century|baskerville|georgia|serif|mincho/i, ['serif']],
];

/** The CSS font nearest to a name such as "Apple Computer Times Bold Italic". */
export function fontToCss(
  font: GxFont | undefined,
  log: WarningLog,
): Pick<TextSpan, 'fontFamilies' | 'fontWeight' | 'italic'> {
  const name = font
    ? decodeCharacters(encodeMacRoman(font.name), font.platform, font.script, log)
    : '';
  const words = name
    .slice(0, 255)
    .replace(VENDOR, '')
    .split(/[\s-]+/)
    .filter(Boolean);
  let styleWords = '';
  const endsInStyle = (): boolean =>
    STYLE_WORD.test(words.at(-1)!) && !/ New Roman$/i.test(words.join(' '));
  while (words.length > 1 && endsInStyle()) styleWords += ` ${words.pop()}`;
  const family = words.join(' ') || 'Helvetica';
  const fallbacks = FALLBACKS.find(([pattern]) => pattern.test(family))?.[1] ?? [
    'Arial',
    'sans-serif',
  ];
  log.add('gx-font-substituted', `text in ${JSON.stringify(family)} depends on the viewer's fonts`);
  return {
    fontFamilies: [...new Set([family, ...fallbacks])],
    fontWeight: WEIGHTS.find(([pattern]) => pattern.test(styleWords))?.[1],
    italic: /italic|oblique/i.test(styleWords) || undefined,
  };
}
