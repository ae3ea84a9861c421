import { engine } from './engine/client.js';
import { withForks } from './incoming.js';
import { counted } from './labels.js';
import type { Incoming, OpenFile, Output } from './model.js';
import { explain } from './problem.js';
import { current, EMPTY, update, type Notice, type State } from './store.js';
import { releaseThumbnails } from './thumbnails.js';
import { takesPaths, tilesOf, type Tile } from './tiles.js';

/** Long enough for a browser to start saving a large file. */
const DOWNLOAD_MS = 60_000;

let lastId = 0;

/** Runs a job with its label on show, and ends with its notice. `live` is false once all is closed. */
async function run(
  label: string,
  failure: string,
  work: (live: () => boolean) => Promise<Notice | undefined>,
): Promise<void> {
  const job = { label };
  const live = (): boolean => current().jobs.includes(job);
  update({ jobs: [...current().jobs, job], notice: undefined });
  const notice = await work(live).catch((error: unknown): Notice => ({
    tone: 'error',
    title: failure,
    lines: [explain(error)],
  }));
  if (!live()) return;
  const jobs = current().jobs.filter((other) => other !== job);
  update({ jobs, notice: notice ?? current().notice });
}

function selection(file: OpenFile | undefined): State['selected'] {
  if (!file) return undefined;
  const tiles = tilesOf(file);
  return { file, tile: tiles.find(({ item }) => item.clipping) ?? tiles[0] };
}

/** What to show after files are added. One photo and one SVG are taken to belong together. */
function focusOn(added: OpenFile[], { files, selected, panel }: State): Partial<State> {
  const recent = added.length === 1 && selected ? [selected.file, ...added] : added;
  const photo = recent.find(takesPaths);
  const svg = recent.find(({ format }) => format === 'svg');
  const meant = added.length === 2 || photo?.items.length === 0;
  if (recent.length === 2 && photo && svg && meant) {
    return { selected: selection(svg), photo, panel: 'embed' };
  }
  if (panel === 'embed' && selected?.tile && added.length === 1 && takesPaths(added[0]!)) {
    return { photo: added[0] };
  }
  return {
    selected: selection(added.find(({ items }) => items.length > 0) ?? added[0] ?? files[0]),
    panel: 'preview',
  };
}

export function addFiles(source: Incoming[] | Promise<Incoming[]>): void {
  void run('Opening…', 'The files could not be read', async (live) => {
    const added: OpenFile[] = [];
    const lines: string[] = [];
    for (const incoming of withForks(await source)) {
      if (!live()) return undefined;
      try {
        added.push(await engine.call('open', ++lastId, incoming));
      } catch (error) {
        lines.push(`${[...incoming.folders, incoming.file.name].join('/')}: ${explain(error)}`);
      }
    }
    if (added.length > 0 && live()) {
      const files = [...current().files, ...added];
      update({ files, only: undefined, query: '', ...focusOn(added, current()) });
    }
    if (lines.length > 0) {
      return {
        tone: 'error',
        title: `${counted(lines.length, 'file')} could not be opened`,
        lines,
      };
    }
    if (added.length > 0) return undefined;
    return { tone: 'warning', title: 'There were no files in that', lines };
  });
}

/** Narrows the grid to a file, or with none widens it again. */
export function showOnly(only: OpenFile | undefined): void {
  update(only ? { only, selected: selection(only) } : { only });
}

export function select(tile: Tile): void {
  update({ selected: { file: tile.file, tile } });
}

/** Closes every file, and ends whatever the engine is doing. */
export function closeAll(): void {
  releaseThumbnails(current().files.flatMap(tilesOf));
  update({}, EMPTY);
  engine.stop('The file was closed.');
}

export function closeFile(file: OpenFile): void {
  const { only, photo, selected } = current();
  const files = current().files.filter((other) => other !== file);
  if (files.length === 0) return closeAll();
  releaseThumbnails(tilesOf(file));
  void engine.call('close', file.id);
  update({
    files,
    only: only === file ? undefined : only,
    photo: photo === file ? undefined : photo,
    selected: selected?.file === file ? selection(files[0]) : selected,
  });
}

function outcome(title: string, lines: string[]): Notice {
  return { tone: lines.length > 0 ? 'warning' : 'done', title, lines };
}

export function download(output: Promise<Output>): void {
  void run('Converting…', 'Nothing was downloaded', async () => {
    const { file, warnings } = await output;
    // Typed as bare bytes, so that no browser adds an extension of its own choosing.
    const href = URL.createObjectURL(new Blob([file], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
    return outcome(`Downloaded ${file.name}`, warnings);
  });
}

export function copySvg(tile: Tile): void {
  void run('Copying…', 'The SVG was not copied', async () => {
    if (!isSecureContext) throw new Error('only a page on HTTPS may copy; download it instead');
    const output = engine.call('writeOne', tile.ref, 'svg');
    const text = output.then(({ file }) => new Blob([file], { type: 'text/plain' }));
    // Safari allows a write only during the click, so it is given the promise.
    const copied = navigator.clipboard.write([new ClipboardItem({ 'text/plain': text })]);
    const [{ warnings }] = await Promise.all([output, copied, text]);
    return outcome('Copied the SVG', warnings);
  });
}
