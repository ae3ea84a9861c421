import { ByteReader, readerAt, type ByteSource, type LimitOptions } from '@knotwork/core';
import { salvageResources, type ImageResource } from '@knotwork/psd-resources';

/** The header and resources of a PSD or PSB file, and where its layer section starts. */
export interface PsdLayout {
  /** With the 64-bit lengths of PSB. */
  wide: boolean;
  channels: number;
  width: number;
  height: number;
  depth: number;
  mode: number;
  resources: ImageResource[];
  layersAt: number;
}

/** What the layer section says of the composite that follows it. */
export interface LayerFacts {
  hasLayers: boolean;
  /** The first channel after the colours is transparency, not a saved selection or a spot colour. */
  transparent: boolean;
  compositeAt: number;
}

const RESOLUTION_INFO = 1005;
const LAYER_KEYS = ['Layr', 'Lr16', 'Lr32'];
const TRANSPARENCY_KEYS = ['Mtrn', 'Mt16', 'Mt32'];
/** In PSB these have a 64-bit length even under the usual signature. */
const WIDE_KEYS = [
  ...LAYER_KEYS,
  ...TRANSPARENCY_KEYS,
  ...'LMsk Alph FMsk lnk2 FEid FXid PxSD'.split(' '),
];

export function readPsdLayout(source: ByteSource, options: LimitOptions): PsdLayout {
  const place = { reading: 'the PSD header' };
  const header = readerAt(source, 4, 26, place);
  const wide = header.u16() === 2;
  header.skip(6);
  const fields = {
    channels: header.u16(),
    height: header.u32(),
    width: header.u32(),
    depth: header.u16(),
    mode: header.u16(),
  };
  const resourcesAt = 30 + header.u32();
  const layersAt = resourcesAt + 4 + readerAt(source, resourcesAt, 4, place).u32();
  return { wide, ...fields, resources: salvageResources(source, options).resources, layersAt };
}

export function resourceData({ resources }: PsdLayout, id: number): Uint8Array | undefined {
  return resources.find((resource) => resource.id === id && resource.signature === '8BIM')?.data;
}

/** Pixels per inch, which is how it is stored whatever unit is shown. */
export function psdDensity(layout: PsdLayout): number | undefined {
  const data = resourceData(layout, RESOLUTION_INFO);
  return data && data.length >= 4 ? new ByteReader(data).u32() / 0x10000 : undefined;
}

/** A negative layer count marks transparency. Above 8 bits the count is in a tagged block. */
export function readLayerFacts(source: ByteSource, { wide, layersAt }: PsdLayout): LayerFacts {
  let position = layersAt;
  const take = (length: number): ByteReader =>
    readerAt(source, (position += length) - length, length, { reading: 'the layer section' });
  const takeLength = (long: boolean): number => (long ? take(8).u64() : take(4).u32());
  const sectionLength = takeLength(wide);
  const end = position + sectionLength;
  const counted = (count: number): LayerFacts => ({
    hasLayers: count !== 0,
    transparent: count < 0,
    compositeAt: end,
  });
  if (sectionLength < (wide ? 8 : 4)) return counted(0);
  if (takeLength(wide) > 0) return counted(take(2).i16());
  if (end - position < 4) return counted(0);
  // The global layer mask, which some programs leave out.
  const maskHead = take(4);
  if (/^8B(IM|64)$/.test(maskHead.latin1(4))) position -= 4;
  else position += maskHead.view.getUint32(0);
  let [count, marked] = [0, false];
  while (count === 0 && end - position >= 12) {
    const head = take(8);
    const [signature, key] = [head.latin1(4), head.latin1(4)];
    if (signature !== '8BIM' && signature !== '8B64') {
      throw head.error('corrupt', 'there is no tagged block where one should start');
    }
    const length = takeLength(signature === '8B64' || (wide && WIDE_KEYS.includes(key)));
    const next = position + length;
    marked ||= TRANSPARENCY_KEYS.includes(key);
    if (LAYER_KEYS.includes(key) && length >= 2) count = take(2).i16();
    // Programs pad blocks to 1, 2 or 4 bytes.
    for (position = next; position < Math.min(next + 3, end);) {
      if (take(1).u8() === 0) continue;
      position--;
      break;
    }
  }
  return { ...counted(count), transparent: marked || count < 0 };
}
