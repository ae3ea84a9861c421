// npm run bench -- [peers] [large] [scaling] [memory]
import { availableParallelism, cpus } from 'node:os';
import { inTempFolder, lacks } from '@knotwork/test-helpers';
import { comparePeers } from './peers.js';
import { measureBatchMemory, measureLargeJobs, measureScaling } from './scaling.js';

const PARTS = {
  peers: comparePeers,
  large: measureLargeJobs,
  scaling: measureScaling,
  memory: measureBatchMemory,
};

const wanted = process.argv.slice(2);
const unknown = wanted.filter((name) => !Object.hasOwn(PARTS, name));
const absent = ['corpus', 'identify', 'mogrify', 'exiftool', 'time'].filter((need) => lacks(need));
if (unknown.length > 0 || absent.length > 0) {
  console.error(
    unknown.length > 0
      ? `The parts are ${Object.keys(PARTS).join(', ')}.`
      : `The benchmark needs: ${absent.join(', ')}.`,
  );
  process.exit(2);
}

console.log(`Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model}`);
for (const [name, part] of Object.entries(PARTS)) {
  if (wanted.length === 0 || wanted.includes(name)) await inTempFolder(part);
}
