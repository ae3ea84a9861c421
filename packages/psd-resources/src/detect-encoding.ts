// Names carry no encoding marker and are too short for statistical detectors, so this is a guess:
// each candidate reading gets a cost for how unlike a name it looks, and the cheapest wins.
import { decodeText } from '@knotwork/core';

interface Candidate {
  encoding: string;
  /** The cost of a character outside ASCII, given its first two bytes as one number. */
  cost(character: string, pair: number): number;
}

/** Photoshop's default names, and words that retouchers often use. */
const KNOWN_WORDS =
  /パス|レイヤ|シェイプ|切り?抜|路径|路徑|图层|圖層|形状|形狀|패스|레이어|모양|누끼|контур|слой|фигура|шлях|ścieżk|kształt/iu;
const COMMON_HAN =
  '的一大小中上下左右前后後内內外主副全新原白黑红紅蓝藍绿綠色金人物体體产產商品图圖像片形状狀层層路径徑' +
  '轮輪廓线線边邊框背景底面阴陰影光剪裁切贴貼抠摳去选選区區域蒙版工作标標志签籤文字本头頭发髮手衣服鞋包' +
  '瓶盒盖蓋子身部分正反侧側圆圓角矩椭橢多方对對称稱轴軸拷贝貝';
const COMMON_HANGUL =
  '가각간개거게경계고곽과구그기끼나내누니다대도동드디라러레로류르른리림마머면명모몸무문물미바발방배버' +
  '보복본부분비사상새색서선성세소수스시식신아안앞양어얼업에여역연영오옷외요용우원위유윤은을의이인일입' +
  '자작장전정제조종주중지진체치크클타테터트티파패포표품프피핑하한해형화';
const COMMON_ACCENTED = 'àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ';
const COMMON_SIGNS = '°©®™–—’«»“”´ºª×·•€£\u00a0';
const RARE = 9;

function isWithin(pair: number, first: number, last: number): boolean {
  return pair >= first && pair <= last;
}

/** The national standards put their most used characters in a range of their own. */
function hanCost(character: string, isFrequent: boolean, frequentCost: number): number {
  if (COMMON_HAN.includes(character)) return 1.5;
  if (/[\u3000-\u3011\uff01-\uff5e]/.test(character)) return 3;
  return isFrequent ? frequentCost : RARE;
}

function latinCost(character: string): number {
  if (COMMON_ACCENTED.includes(character)) return 1.4;
  if (COMMON_ACCENTED.includes(character.toLowerCase())) return 2.2;
  return COMMON_SIGNS.includes(character) ? 2.8 : 6;
}

function centralCost(character: string): number {
  return /[ąćęłńśźżčďěňřšťůžőűăşţ]/i.test(character) ? 3.3 : latinCost(character) + 0.1;
}

function cyrillicCost(character: string): number {
  if (/[а-яёіїє]/.test(character)) return 0.9;
  return /[А-ЯЁІЇЄ№]/.test(character) ? 1.7 : 6;
}

function japaneseCost(character: string, pair: number): number {
  if (/[ぁ-ー]/.test(character)) return 1.2;
  if (/[А-я]/.test(character)) return 2;
  if (/[\uff61-\uff9f]/.test(character)) return 2.6;
  return hanCost(character, isWithin(pair, 0x889f, 0x9872), 2.7);
}

function isEuc(pair: number, first: number, last: number): boolean {
  return isWithin(pair, first, last) && (pair & 0xff) >= 0xa1;
}

function koreanCost(character: string, pair: number): number {
  if (COMMON_HANGUL.includes(character)) return 1.7;
  return isEuc(pair, 0xb0a1, 0xc8fe) ? 4.2 : RARE;
}

const CANDIDATES: readonly Candidate[] = [
  { encoding: 'windows-1252', cost: latinCost },
  { encoding: 'macintosh', cost: latinCost },
  { encoding: 'shift_jis', cost: japaneseCost },
  { encoding: 'gbk', cost: (han, pair) => hanCost(han, isEuc(pair, 0xb0a1, 0xd7f9), 2.9) },
  { encoding: 'big5', cost: (han, pair) => hanCost(han, isWithin(pair, 0xa440, 0xc67e), 3.2) },
  { encoding: 'euc-kr', cost: koreanCost },
  { encoding: 'windows-1251', cost: cyrillicCost },
  { encoding: 'x-mac-cyrillic', cost: (letter) => cyrillicCost(letter) + 0.2 },
  { encoding: 'windows-1250', cost: centralCost },
];

/** The encodings that can be detected. */
export const LEGACY_ENCODINGS: readonly string[] = /* @__PURE__ */ CANDIDATES.map(
  ({ encoding }) => encoding,
);

/** Sequences that words seldom have, each with its cost. */
const ODDITIES: readonly [RegExp, number][] = [
  [/\p{Ll}(?![A-Z])\p{Lu}/gu, 4],
  [/(?![A-Z])\p{Lu}{2}\p{Ll}/gu, 3],
  [/[À-ÿ](?=[À-ÿ])/g, 1.2],
  [/[A-Za-z](?=[\u0400-\u04ff])|[\u0400-\u04ff](?=[A-Za-z])/g, 4],
  [/[a-z](?=[\u3000-\uffff])|[\u3000-\uffff](?=[a-z])/g, 2],
  [/[\ufffd\u0080-\u009f\ue000-\uf8ff]/g, 50],
];

function costOf(bytes: Uint8Array, candidate: Candidate): number {
  const text = decodeText(bytes, candidate.encoding);
  let total = KNOWN_WORDS.test(text) ? -4 : 0;
  let at = 0;
  for (const character of text) {
    if (character < '\x80') at++;
    else {
      total += candidate.cost(character, (bytes[at] ?? 0) * 256 + (bytes[at + 1] ?? 0));
      at += text.length === bytes.length || /[\uff61-\uff9f]/.test(character) ? 1 : 2;
    }
  }
  return ODDITIES.reduce((sum, [odd, cost]) => sum + (text.match(odd)?.length ?? 0) * cost, total);
}

/** The likeliest encoding of a name that is not UTF-8. */
export function detectEncoding(bytes: Uint8Array): string {
  const costs = CANDIDATES.map((candidate) => costOf(bytes, candidate));
  return CANDIDATES[costs.indexOf(Math.min(...costs))]!.encoding;
}
