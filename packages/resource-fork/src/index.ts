export { decodeResourceFork, encodeResourceFork, locateForks, sniffResourceFork } from './fork.js';
export type * from './model.js';
