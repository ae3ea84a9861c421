import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { useSize } from '../ui/hooks.js';
import { Icon } from '../ui/icon.js';
import { FITTED, panned, placementOf, zoomed, type Camera } from './camera.js';
import { followGestures, MIDDLE, ZOOM_STEP, type Moves } from './gestures.js';
import { paint, type Artwork, type Mode } from './paint.js';

const MODES: [Mode, string][] = [
  ['photo', 'On photo'],
  ['cutout', 'Cut-out'],
  ['shape', 'Shape'],
];

interface Props {
  art: Artwork;
  photo?: ImageBitmap;
  label: string;
}

function useDarkTheme(): boolean {
  const query = useMemo(() => matchMedia('(prefers-color-scheme: dark)'), []);
  const [dark, setDark] = useState(query.matches);
  useLayoutEffect(() => {
    query.onchange = () => setDark(query.matches);
    return () => (query.onchange = null);
  }, [query]);
  return dark;
}

/** A drawing, over its photo if it has one, with zoom and pan. */
export function Viewer({ art, photo, label }: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const dark = useDarkTheme();
  const [camera, setCamera] = useState(FITTED);
  const [chosenMode, setMode] = useState<Mode>('photo');
  const [knots, setKnots] = useState(false);
  const [crowded, setCrowded] = useState(false);
  const mode = !photo ? 'shape' : art.area ? chosenMode : 'photo';
  const placement = placementOf(camera, art.viewBox, size);

  // Gestures outlive a render, so they find the scale through a reference.
  const fitScale = useRef(1);
  fitScale.current = placement.scale / camera.zoom;
  const moves = useMemo((): Moves => {
    const scaleOf = ({ zoom }: Camera): number => fitScale.current * zoom;
    return {
      pan: (by) => setCamera((now) => panned(now, scaleOf(now), by)),
      zoom: (factor, about) => setCamera((now) => zoomed(now, scaleOf(now), factor, about)),
      fit: () => setCamera(FITTED),
    };
  }, []);
  useLayoutEffect(() => followGestures(canvas.current!, moves), [moves]);
  useLayoutEffect(() => moves.fit(), [photo ?? art]);
  useLayoutEffect(() => {
    setCrowded(!paint(canvas.current!, art, { mode, knots, photo }, placement, size));
  }, [art, photo, mode, knots, camera, size, dark]);

  return (
    <div class="viewer">
      <div class="viewer-bar">
        {photo && art.area && (
          <div class="segments" role="group" aria-label="Show">
            {MODES.map(([value, text]) => (
              <button aria-pressed={mode === value} onClick={() => setMode(value)}>
                {text}
              </button>
            ))}
          </div>
        )}
        {art.subpaths.length > 0 && (
          <label class="check">
            <input type="checkbox" checked={knots} onChange={() => setKnots(!knots)} />
            Knots and handles
          </label>
        )}
      </div>
      <div class={`stage ${mode}`}>
        <canvas
          ref={canvas}
          tabIndex={0}
          role="img"
          aria-label={`${label}. Arrow keys pan, plus and minus zoom, and 0 fits.`}
        />
        {crowded && <p class="stage-note">Zoom in to see the knots</p>}
        <div class="zoom" role="group" aria-label="Zoom">
          <button aria-label="Zoom out" onClick={() => moves.zoom(1 / ZOOM_STEP, MIDDLE)}>
            <Icon name="minus" />
          </button>
          <span class="zoom-level">{Math.round(placement.scale * 100).toLocaleString('en')}%</span>
          <button aria-label="Zoom in" onClick={() => moves.zoom(ZOOM_STEP, MIDDLE)}>
            <Icon name="plus" />
          </button>
          <button onClick={() => moves.fit()}>Fit</button>
        </div>
      </div>
    </div>
  );
}
