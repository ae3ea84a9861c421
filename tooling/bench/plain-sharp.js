// The floor for `cutout`: sharp decodes each file and writes it as PNG.
import { basename } from 'node:path';
import sharp from 'sharp';

const [order, ...files] = process.argv.slice(2);
const toPng = (file) => sharp(file).toFile(`out/${basename(file)}.png`);

if (order === 'at-once') await Promise.all(files.map(toPng));
else for (const file of files) await toPng(file);
