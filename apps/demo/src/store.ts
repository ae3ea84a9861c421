import { useLayoutEffect, useState } from 'preact/hooks';
import type { OpenFile } from './model.js';
import type { Tile } from './tiles.js';

export type Panel = 'preview' | 'embed' | 'structure';

/** A message that stays until it is dismissed or the next job starts. */
export interface Notice {
  tone: 'error' | 'warning' | 'done';
  title: string;
  lines: string[];
}

export interface State {
  files: OpenFile[];
  /** The one file that the grid is narrowed to. */
  only?: OpenFile;
  query: string;
  /** What the detail pane shows. A file with no items is shown with no tile. */
  selected?: { file: OpenFile; tile?: Tile };
  panel: Panel;
  /** The image that a path is to be added to. */
  photo?: OpenFile;
  notice?: Notice;
  /** What is being done. */
  jobs: { label: string }[];
}

export const EMPTY: State = { files: [], query: '', panel: 'preview', jobs: [] };

let state = EMPTY;
const listeners = new Set<(state: State) => void>();

export function current(): State {
  return state;
}

/** Changes part of the state, or with `from` starts again from that. */
export function update(change: Partial<State>, from = state): void {
  state = { ...from, ...change };
  for (const listener of listeners) listener(state);
}

export function useStore(): State {
  const [seen, setSeen] = useState(state);
  useLayoutEffect(() => {
    listeners.add(setSeen);
    return () => listeners.delete(setSeen);
  }, []);
  return seen;
}
