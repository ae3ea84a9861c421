import { add, INK, set, STYLE, TRANSFORM } from './literal.js';

/** Records worked out from the chapter, for a page of 100 x 100, and what must be painted where. */
export interface Sample {
  records: string[];
  /** Points as "x,y", by their colour as RRGGBB, or `none`. */
  paints?: Record<string, string>;
  /** What the SVG must contain. */
  svg?: RegExp;
}

const ink = (rgb: string): string => `${INK} ${set(`02 fe ${rgb}`)}`;
const pen = (width: string): string => `${STYLE} ${set(`83 ${width}`)}`;
const fill = (value: number): string => set(`82 0${value}`);
const mode = (component: string): string => set(`03 fc fe 04 ${component}`);

const [RED, BLUE] = [ink('ff 00 00'), ink('00 00 ff')];
const SQUARE = add('85 14 14 50 50');
const ACROSS = add('83 14 32 50 32');
const STAR = add('86 01 05 aa 32 0a e8 b2 3e 30 b4 00 3e d0');
/** (20,80) (50,20) (80,80) */
const PEAK = add('86 01 03 aa 14 50 e2 3c e2 c4');
const ANTICLOCKWISE = add('86 01 04 aa 14 14 00 c4 c4 00 00 3c');
/** A diamond that reaches 1 from its middle. */
const DIAMOND = add('86 01 04 aa ff 00 ff 01 ff ff 01 ff');
const DASH = add('85 00 ff 0a 01');
const TIMES = `${add("2f 04 02 01 01 001a 'Apple Computer Times Roman'")} ${STYLE} ${set('8a 01')} ${set('89 20')}`;
const SCALE_20 = `${TRANSFORM} ${set('83 0a 0a 14 14')}`;
const bitmap = (rowBytes: string, rows: string, format: string): string[] => [
  `${TRANSFORM} ${set('83 0a 0a 28 28')}`,
  add(`2e a0 ${rowBytes} 02 ${rows}`),
  add(`08 aa 01 02 02 ${rowBytes} ${format} f0`),
];
const PALETTE = add('ac 01 ff0000 0000ff 00ff00 ffff00');
const QUARTERS = { ff0000: '30,30', '0000ff': '70,30', '00ff00': '30,70', ffff00: '70,70' };

export const SAMPLES: Record<string, Sample> = {
  empty: { records: [add('01'), fill(3)], paints: { none: '50,50' } },
  point: { records: [add('82 32 32')], paints: { '000000': '50,50', none: '52,50' } },
  'point with cap': {
    records: [DIAMOND, pen('14'), set('06 ec 01'), add('82 32 32')],
    paints: { '000000': '50,50 64,50', none: '66,66 0,0' },
  },
  line: { records: [pen('0a'), ACROSS], paints: { '000000': '21,46 78,53', none: '18,50 50,56' } },
  curve: {
    records: [pen('06'), add('84 0a 50 32 ec 5a 50')],
    paints: { '000000': '50,30', none: '50,50 50,80' },
  },
  rectangle: { records: [RED, add('85 50 50 14 14')], paints: { ff0000: '21,21', none: '18,50' } },
  'path, implied points': {
    records: [BLUE, add('87 01 04 f0 aa 0a 0a b0 00 00 b0 50 00')],
    paints: { '0000ff': '50,12 22,22', none: '17,17' },
  },
  full: { records: [BLUE, add('0c')], paints: { '0000ff': '0,0 99,99' } },
  'no fill': { records: [STAR, fill(0)], paints: { none: '50,20' } },
  'open frame': {
    records: [pen('06'), PEAK, fill(1)],
    paints: { '000000': '35,50', none: '50,80' },
  },
  'closed frame': {
    records: [pen('06'), PEAK, fill(2)],
    paints: { '000000': '50,80', none: '50,60' },
  },
  'even-odd': { records: [STAR], paints: { '000000': '50,25', none: '50,52 5,5' } },
  winding: { records: [STAR, fill(4)], paints: { '000000': '50,25 50,52', none: '5,5' } },
  'inverse even-odd': {
    records: [STAR, fill(5)],
    paints: { none: '50,25', '000000': '50,52 5,5' },
  },
  'inverse winding': { records: [STAR, fill(6)], paints: { none: '50,25 50,52', '000000': '5,5' } },
  hairline: {
    records: [SCALE_20, add('85 00 00 04 04'), fill(2)],
    paints: { none: '13,50 7,50' },
    svg: /stroke=/,
  },
  'inside frame': {
    records: [pen('0a'), set('80 04'), SQUARE, fill(2)],
    paints: { '000000': '21,21 28,50', none: '18,50 32,50' },
  },
  'outside frame': {
    records: [pen('0a'), set('80 08'), SQUARE, fill(2)],
    paints: { '000000': '11,11 18,50', none: '22,50 8,50' },
  },
  'inside, anticlockwise': {
    records: [pen('0a'), set('80 04'), ANTICLOCKWISE, fill(2)],
    paints: { '000000': '12,50', none: '22,50' },
  },
  'auto-inset': {
    records: [pen('0a'), set('80 14'), ANTICLOCKWISE, fill(2)],
    paints: { none: '18,50', '000000': '28,50' },
  },
  'inside, open': {
    records: [pen('0a'), set('80 04'), ACROSS],
    paints: { '000000': '50,51 50,58', none: '50,48 50,62' },
  },
  'round join': {
    records: [pen('10'), set('04 bc 01'), PEAK, fill(1)],
    paints: { '000000': '50,13', none: '50,10' },
  },
  'sharp join': {
    records: [pen('10'), set('04 f0 7fffffff'), PEAK, fill(1)],
    paints: { '000000': '50,6' },
  },
  'cut-off join': {
    records: [pen('10'), set('04 f0 0000a000'), PEAK, fill(1)],
    paints: { '000000': '50,11', none: '50,8' },
  },
  'join shape': {
    records: [DIAMOND, pen('08'), set('04 ac 02 01'), SQUARE, fill(2)],
    paints: { '000000': '13,20 80,85', none: '13,50' },
  },
  caps: {
    records: [
      add('85 ff ff 00 01'),
      add('86 01 03 aa 00 ff ff ff 01 ff'),
      pen('0c'),
      set('06 e8 01 02'),
      ACROSS,
    ],
    paints: { '000000': '9,40 88,50', none: '90,42 50,40' },
  },
  dash: {
    records: [DASH, pen('0a'), set('05 eb 01 14 80 02'), ACROSS],
    paints: { '000000': '21,46 45,50 68,53', none: '35,50 55,50 25,57 85,50' },
  },
  'dash, phase and clip': {
    records: [DASH, pen('0a'), set('05 aa 04 01 14 10 80 01'), ACROSS],
    paints: { '000000': '22,50 40,50 78,50', none: '17,50 30,50 40,57 82,50' },
  },
  'dash, auto-advance': {
    records: [DASH, pen('04'), set('05 ab 10 01 1c 80 02'), SQUARE, fill(2)],
    paints: { '000000': '25,20 47,20', none: '35,20 58,20' },
  },
  'dash, bent': {
    records: [
      add('85 00 fc 14 04'),
      STYLE,
      set('05 ab 01 01 1e c0'),
      add('87 01 04 f0 aa 0a 0a b0 00 00 b0 50 00'),
      fill(2),
    ],
    paints: { '000000': '11,33', none: '50,50' },
  },
  'dash, level and broken': {
    records: [
      add('86 02 03 aa 00 fe fc 00 00 fc 03 aa 08 fe fc 00 00 fc'),
      pen('02'),
      set('05 ab 0a 01 14 80 01'),
      PEAK,
      fill(1),
    ],
    paints: { '000000': '21,75', none: '50,60' },
  },
  pattern: {
    records: [add('85 00 00 0a 0a'), STYLE, set('07 eb 01 14 a0 0a 0a'), RED, SQUARE],
    paints: { ff0000: '25,25 35,35', none: '35,25 5,5 15,15' },
  },
  'bitmap pattern': {
    records: [
      PALETTE,
      add('2e a0 02 02 0001 0203'),
      add('08 aa 01 02 02 02 ab 08 0b 01 f0'),
      STYLE,
      set('07 eb 01 02 e0 02'),
      SCALE_20,
      add('85 00 00 04 04'),
    ],
    paints: { ff0000: '20,20 60,60', '0000ff': '40,20', ffff00: '80,80', none: '95,95' },
  },
  'clip, then mapping': {
    records: [add('85 00 00 02 04'), SCALE_20, set('82 01'), BLUE, add('0c')],
    paints: { '0000ff': '12,12 48,88', none: '52,50 8,50' },
  },
  'bitmap clip': {
    records: [
      add('2e a0 02 02 8000 4000'),
      add('08 aa 01 02 02 02 bf 01 f0'),
      TRANSFORM,
      set('83 0a 0a 28 28'),
      set('82 01'),
      add('0c'),
    ],
    paints: { '000000': '30,30 70,70', none: '70,30 30,70' },
  },
  perspective: {
    records: [
      TRANSFORM,
      set(
        `03 ${'00000000'.repeat(2)} 00010000 00010000 ${'00000000'.repeat(2)} 00a3d70a 00000000 40000000`,
      ),
      RED,
      add('85 00 00 64 64'),
    ],
    paints: { ff0000: '48,48 2,95', none: '52,20 40,65' },
  },
  'picture, overrides': {
    records: [
      RED,
      TRANSFORM,
      add('85 00 00 14 14'),
      BLUE,
      TRANSFORM,
      set('83 28 00'),
      TRANSFORM,
      set('83'),
      add('8d ba 02 01 01 00 02 00 02'),
      TRANSFORM,
      set('83 14 28'),
      add('8d bf 01 02'),
    ],
    paints: { ff0000: '30,50', '0000ff': '70,50', none: '10,10 50,10 50,50' },
  },
  'set default': {
    records: [RED, BLUE, add('85 0a 0a 32 32'), '82 a9 01', add('85 32 32 5a 5a')],
    paints: { '0000ff': '30,30', ff0000: '70,70' },
  },
  'bitmap, 1 bit': {
    records: bitmap('02', '8000 4000', 'bf 01'),
    paints: { '000000': '30,30', ffffff: '70,30' },
  },
  'bitmap, 2 bits': {
    records: [PALETTE, ...bitmap('02', '1000 b000', 'ab 02 0b 01')],
    paints: QUARTERS,
  },
  'bitmap, 4 bits': {
    records: [PALETTE, ...bitmap('02', '0100 2300', 'ab 04 0b 01')],
    paints: QUARTERS,
  },
  'bitmap, 8 bits': {
    records: [PALETTE, ...bitmap('02', '0001 0203', 'bb 08 01')],
    paints: QUARTERS,
  },
  'bitmap, 16 bits': { records: bitmap('04', '7c00 001f 03e0 7fe0', 'bf 10'), paints: QUARTERS },
  'bitmap, 32 bits': {
    records: bitmap('08', '00ff0000 000000ff 0000ff00 00ffff00', '9f 20 0801'),
    paints: QUARTERS,
  },
  'bitmap, packed': {
    records: [
      PALETTE,
      SCALE_20,
      add('2e a8 04 04 44 00 82 02 01 02 c1 44 03'),
      add('08 aa 01 04 04 04 ab 08 0b 01 f0'),
    ],
    paints: { ff0000: '80,20 20,40', '0000ff': '60,40 60,60', '00ff00': '80,60', ffff00: '20,80' },
  },
  'blend mode': {
    records: [RED, SQUARE, BLUE, mode('7f 03 fe 33'), add('85 32 32 5a 5a')],
    paints: { cc0033: '60,60' },
  },
  'ramp-and mode': {
    records: [ink('ff ff 00'), SQUARE, ink('00 ff ff'), mode('7f 0b ff'), add('85 32 32 5a 5a')],
    svg: /multiply/,
  },
  'over mode': {
    records: [
      RED,
      SQUARE,
      INK,
      set('02 7f 0081 00 00 ff 33'),
      set('03 7c 0081 fe 04 7f 0e ff'),
      add('85 32 32 5a 5a'),
    ],
    paints: { cc0033: '60,60' },
  },
  text: { records: [TIMES, add("09 a8 04 0a 3c 04 'Caf' 8e")], svg: /Times.*>Café</s },
  'text, centred, bold face': {
    records: [TIMES, set('94 20'), set('0b b0 01 bf 04 b0 01'), add("09 a8 03 32 3c 03 'a<b'")],
    svg: /middle.*>a&lt;b</s,
  },
  'text, Unicode': {
    records: [TIMES, set('0c 00010100'), add('09 a8 04 1e 3c 02 03a9 0416')],
    svg: />ΩЖ</,
  },
  glyph: {
    records: [TIMES, add("0a ac 03 03 'abc' 93 0a 28 28 3c 46 3c e0 01 00 01 00 01 ff")],
    svg: />a<.*>b<.*>c</s,
  },
  layout: {
    records: [TIMES, STYLE, set('89 10'), add("0b a8 06 0a 3c 'Layout' ff b6 02 03 03 01 02 00")],
    svg: /font-size="32".*>Lay<.*font-size="16".*>out</s,
  },
};
