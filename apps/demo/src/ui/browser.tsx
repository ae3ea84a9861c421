import { TARGETS, type Target } from '@knotwork/convert';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { download } from '../actions.js';
import { engine } from '../engine/client.js';
import { counted, TARGET_LABELS } from '../labels.js';
import { update, type State } from '../store.js';
import { searchTiles, tilesOf } from '../tiles.js';
import { Grid } from './grid.js';
import { Icon } from './icon.js';

function optionsFor(many: boolean): JSX.Element[] {
  return (Object.keys(TARGETS) as Target[])
    .filter((target) => TARGETS[target].many === many)
    .map((target) => (
      <option value={target}>
        {many ? TARGET_LABELS[target] : `Zip of ${TARGET_LABELS[target]}`}
      </option>
    ));
}

/** The search field, the grid, and the downloads of all that the grid shows. */
export function Browser({ state }: { state: State }): JSX.Element {
  const { files, only, query, selected } = state;
  const [target, setTarget] = useState<Target>('svg');
  const all = useMemo(() => (only ? [only] : files).flatMap(tilesOf), [files, only]);
  const tiles = useMemo(() => searchTiles(all, query), [all, query]);
  const save = (format: Target): void => {
    const refs = tiles.map(({ ref }) => ref);
    download(engine.call(TARGETS[format].many ? 'writeTogether' : 'writeZip', refs, format));
  };
  const none = tiles.length === 0;
  const total = counted(all.length, 'item');
  return (
    <section class="browser" aria-label="Paths and shapes">
      <div class="search">
        <Icon name="search" />
        <input
          type="search"
          aria-label="Search"
          placeholder="Search by name, group or file"
          value={query}
          onInput={(event) => update({ query: event.currentTarget.value })}
        />
        <span class="muted tally" aria-live="polite">
          {tiles.length === all.length ? total : `${tiles.length.toLocaleString('en')} of ${total}`}
        </span>
      </div>
      {none ? (
        <p class="empty">
          {all.length > 0 ? 'Nothing matches that search.' : 'No paths or shapes here.'}
        </p>
      ) : (
        <Grid tiles={tiles} selected={selected?.tile} />
      )}
      <div class="actions">
        <div class="joined">
          <select
            aria-label="Format for all"
            value={target}
            onChange={(event) => setTarget(event.currentTarget.value as Target)}
          >
            <optgroup label="A file for each item">{optionsFor(false)}</optgroup>
            <optgroup label="All in one file">{optionsFor(true)}</optgroup>
          </select>
          <button class="button" disabled={none} onClick={() => save(target)}>
            <Icon name="download" />
            {tiles.length === all.length ? 'Download all' : 'Download matches'}
          </button>
        </div>
        <button class="button" disabled={none} onClick={() => save('csh')}>
          <Icon name="library" />
          Build .csh
        </button>
      </div>
    </section>
  );
}
