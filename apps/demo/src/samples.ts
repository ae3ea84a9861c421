import type { Incoming } from './model.js';

const FOLDER = '../../../examples/';

const modules = import.meta.glob<string>(
  ['../../../examples/**/*.{jpg,tif,psd,csh,gx,pdd,rsrc,exr,svg}'],
  { query: '?base64', import: 'default' },
);

/** The samples on the first screen, one for each family of formats. */
export const SAMPLES = [
  { name: 'product.jpg', label: 'JPEG with paths' },
  { name: 'product.tif', label: 'TIFF with paths' },
  { name: 'product.psd', label: 'PSD with paths' },
  { name: 'shapes.csh', label: 'Custom shapes' },
  { name: 'logo.svg', label: 'SVG drawing' },
  { name: 'logo.exr', label: 'Substance paths' },
  { name: 'logo.gx', label: 'QuickDraw GX' },
  { name: 'page.pdd', label: 'GX print file' },
];

/** The bundled samples whose paths start with any of `prefixes`. */
export function loadSamples(...prefixes: string[]): Promise<Incoming[]> {
  const chosen = prefixes.flatMap((prefix) =>
    Object.entries(modules).filter(([path]) => path.startsWith(FOLDER + prefix)),
  );
  return Promise.all(
    chosen.map(async ([path, load]) => {
      const folders = path.slice(FOLDER.length).split('/');
      const name = folders.pop()!;
      const bytes = Uint8Array.from(atob(await load()), (character) => character.charCodeAt(0));
      return { file: new File([bytes], name), folders };
    }),
  );
}
