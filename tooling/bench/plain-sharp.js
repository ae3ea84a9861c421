// The floor for `cutout`: sharp decodes each file and writes it as PNG, all files at once.
import { basename } from 'node:path';
import sharp from 'sharp';

await Promise.all(
  process.argv.slice(2).map((file) => sharp(file).toFile(`out/${basename(file)}.png`)),
);
