import type { Point } from '@knotwork/geometry';

/** What a gesture can ask for. Distances are in pixels, and places from the middle of the element. */
export interface Moves {
  pan(by: Point): void;
  zoom(factor: number, about: Point): void;
  fit(): void;
}

export const ZOOM_STEP = 1.5;
export const MIDDLE: Point = { x: 0, y: 0 };

const PAN_STEP = 40;
const PIXELS_IN_LINE = 16;

const KEYS: Record<string, (moves: Moves) => void> = {
  ArrowLeft: (moves) => moves.pan({ x: PAN_STEP, y: 0 }),
  ArrowRight: (moves) => moves.pan({ x: -PAN_STEP, y: 0 }),
  ArrowUp: (moves) => moves.pan({ x: 0, y: PAN_STEP }),
  ArrowDown: (moves) => moves.pan({ x: 0, y: -PAN_STEP }),
  '+': (moves) => moves.zoom(ZOOM_STEP, MIDDLE),
  '=': (moves) => moves.zoom(ZOOM_STEP, MIDDLE),
  '-': (moves) => moves.zoom(1 / ZOOM_STEP, MIDDLE),
  '0': (moves) => moves.fit(),
};

/** Turns dragging, pinching, the wheel and keys into moves. Returns a function that stops it. */
export function followGestures(element: HTMLElement, moves: Moves): () => void {
  const listening = new AbortController();
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ): void => element.addEventListener(name, listener, { signal: listening.signal, passive: false });
  const placeOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return { x: clientX - x - width / 2, y: clientY - y - height / 2 };
  };
  const pointers = new Map<number, Point>();

  on('pointerdown', (event) => {
    if (event.button === 2) return;
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
  });
  on('pointermove', (event) => {
    const [from, to] = [pointers.get(event.pointerId), placeOf(event)];
    if (!from) return;
    pointers.set(event.pointerId, to);
    const other = [...pointers.values()].find((place) => place !== to);
    moves.pan({ x: (to.x - from.x) / pointers.size, y: (to.y - from.y) / pointers.size });
    if (!other) return;
    const spread = ({ x, y }: Point): number => Math.hypot(x - other.x, y - other.y) || 1;
    moves.zoom(spread(to) / spread(from), { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
  });
  for (const end of ['pointerup', 'pointercancel'] as const) {
    on(end, (event) => pointers.delete(event.pointerId));
  }
  on('dblclick', () => moves.fit());
  on('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : PIXELS_IN_LINE);
    // A pinch on a trackpad arrives as small wheel steps with Ctrl held.
    moves.zoom(2 ** (-pixels / (event.ctrlKey ? 100 : 400)), placeOf(event));
  });
  on('keydown', (event) => {
    const move = event.ctrlKey || event.metaKey || event.altKey ? undefined : KEYS[event.key];
    if (!move) return;
    event.preventDefault();
    move(moves);
  });
  return () => listening.abort();
}
