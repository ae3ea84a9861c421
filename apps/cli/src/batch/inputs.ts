import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { isSideFile } from '@knotwork/resource-fork/node';
import { toFailure, UsageError, type Failure } from '../failure.js';
import { NameSet } from './name-set.js';
import { walk } from './walk.js';

/** The flags that say what to read, besides the arguments. */
export interface InputFlags {
  filesFrom?: string;
  root?: string;
}

/** One file to work on. */
export interface InputFile {
  path: string;
  /** The folder that it lies in, below the folder or pattern that led to it. */
  subfolder: string;
  /** Found in a folder or by a pattern, and so not necessarily meant for us. */
  found: boolean;
  /** Why it cannot be read, where that is known before opening it. */
  failure?: Failure;
}

function kindOf(argument: string): 'file' | 'folder' | 'pattern' {
  if (argument === '-') return 'file';
  try {
    return statSync(argument).isDirectory() ? 'folder' : 'file';
  } catch {
    return /[*?[{]/.test(argument) ? 'pattern' : 'file';
  }
}

/** Whether the command line can name more than one file. */
export function isBatch(inputs: readonly string[], { filesFrom }: InputFlags): boolean {
  if (inputs.length === 0 && filesFrom === undefined) {
    throw new UsageError('give at least one input, or --files-from');
  }
  if (filesFrom === '-' && inputs.includes('-')) {
    throw new UsageError('standard input cannot be both an input and the --files-from list');
  }
  return filesFrom !== undefined || inputs.length > 1 || kindOf(inputs[0]!) !== 'file';
}

function subfolderOf(path: string, root: string): string {
  const folder = dirname(path);
  return folder === root ? '' : relative(root, folder);
}

function* found(files: ReturnType<typeof walk>, root: string): Generator<InputFile> {
  for (const { path, error } of files) {
    const failure = error === undefined ? undefined : toFailure(error);
    yield { path, subfolder: subfolderOf(path, root), found: true, failure };
  }
}

async function* matching(pattern: string, avoid: string | undefined): AsyncGenerator<InputFile> {
  const { default: picomatch } = await import('picomatch');
  const slashes = (path: string): string => path.replaceAll(sep, '/');
  const { base, glob } = picomatch.scan(slashes(pattern), { unescape: true });
  const root = base || '.';
  const depth = glob.includes('**') ? Infinity : glob.split('/').length;
  let count = 0;
  if (glob !== '' && existsSync(root)) {
    const matches = picomatch(glob);
    for (const file of found(walk(root, { depth, hidden: /(^|\/)\./.test(glob), avoid }), root)) {
      if (!file.failure && !matches(slashes(relative(root, file.path)))) continue;
      count++;
      yield file;
    }
  }
  if (count > 0) return;
  const failure = { code: 'io', message: 'no file has this name or matches this pattern' };
  yield { path: pattern, subfolder: '', found: false, failure };
}

async function* expand(
  inputs: readonly string[],
  filesFrom: string | undefined,
  avoid: string | undefined,
): AsyncGenerator<InputFile> {
  for (const path of inputs) {
    const kind = kindOf(path);
    if (kind === 'file') yield { path, subfolder: '', found: false };
    else if (kind === 'pattern') yield* matching(path, avoid);
    else yield* found(walk(path, { depth: Infinity, hidden: false, avoid }), path);
  }
  if (filesFrom === undefined) return;
  const { readFileList } = await import('./file-list.js');
  try {
    for await (const path of readFileList(filesFrom)) {
      if (kindOf(path) === 'folder') yield* expand([path], undefined, avoid);
      else yield { path: path === '-' ? './-' : path, subfolder: '', found: false };
    }
  } catch (error) {
    yield { path: filesFrom, subfolder: '', found: false, failure: toFailure(error) };
  }
}

function placeUnder(root: string, file: InputFile): InputFile {
  const subfolder = subfolderOf(file.path, root);
  if (subfolder.split(sep)[0] !== '..' && !isAbsolute(subfolder)) return { ...file, subfolder };
  const outside = { code: 'invalid-argument', message: `it is not inside --root ${root}` };
  return { ...file, failure: file.failure ?? outside };
}

/**
 * Every input, as it is found, so that no list of them is held. A command that writes gets each
 * file once, and does not read its own output folder.
 */
export async function* listInputs(
  inputs: readonly string[],
  flags: InputFlags & { output?: string; inPlace?: boolean },
  batch: boolean,
): AsyncGenerator<InputFile> {
  const { output, inPlace, root, filesFrom } = flags;
  const avoid =
    output !== undefined && existsSync(output) ? realpathSync(output) : output && resolve(output);
  const seen = output !== undefined || inPlace ? new NameSet() : undefined;
  for await (const file of expand(inputs, filesFrom, avoid)) {
    if (batch && isSideFile(file.path)) continue;
    if (
      seen &&
      !seen.add(inPlace && existsSync(file.path) ? realpathSync(file.path) : resolve(file.path))
    )
      continue;
    yield root === undefined ? file : placeUnder(root, file);
  }
}
