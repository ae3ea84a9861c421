import type { Piece, Warning } from '@knotwork/core';
import type { Failure } from '../failure.js';
import type { InputFile } from './inputs.js';

/** An input, and where its outputs go. */
export interface Task extends InputFile {
  /** The path that each output's suffix is added to. */
  base: string;
}

/** An edit, to be streamed from the original, which must not have changed since `stamp` was taken. */
export interface Patch {
  pieces: Piece[];
  stamp: string;
}

/** A file that a job wants written. It has no content if the job found it there already. */
export interface Output {
  suffix: string;
  content?: Uint8Array | Patch;
  /** Whether it is the input with a change, as opposed to something made from it. */
  isEdit?: boolean;
}

/** What came of one input. Jobs only read; the main thread does all the writing and printing. */
export interface Outcome {
  /** For standard output. */
  text?: string;
  outputs?: Output[];
  warnings?: Warning[];
  failure?: Failure;
  /** Not `ok`, although nothing was thrown. An `ignored` file was not meant for this command. */
  status?: 'empty' | 'ignored' | 'invalid';
}

/** What every job knows of the run. */
export interface JobContext {
  batch: boolean;
  /** Whether this output is there already and stays, so that making it would be wasted. */
  exists(this: void, task: Task, suffix: string): boolean;
}

/** The work of a command on one input. */
export type Job<Flags> = (task: Task, flags: Flags, context: JobContext) => Promise<Outcome>;

/** The extensions of the formats that can be read. A file with one of them is always tried. */
export const IMAGE_EXTENSIONS = ['jpg', 'jpeg', 'jpe', 'tif', 'tiff', 'png', 'psd', 'psb'];
export const KNOWN_EXTENSIONS = [
  ...IMAGE_EXTENSIONS,
  ...['eps', '8bim', 'csh', 'svg', 'svgz', 'gx', 'pdd', 'exr'],
];
