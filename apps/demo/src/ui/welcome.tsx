import type { JSX } from 'preact';
import { addFiles } from '../actions.js';
import { loadSamples, SAMPLES } from '../samples.js';
import { Icon, type IconName } from './icon.js';
import { PickFiles } from './pick-files.js';

const JOBS: { icon: IconName; title: string; text: string; action: string; samples: string[] }[] = [
  {
    icon: 'path',
    title: 'Get paths out as SVG',
    text: 'Drop a photo, a Photoshop document or a shape library. Copy one path, or download them all.',
    action: 'Try a photo and shapes',
    samples: ['product.jpg', 'shapes.csh'],
  },
  {
    icon: 'library',
    title: 'Build a shape library',
    text: 'Drop SVGs and get one .csh for Photoshop. Strokes become outlines, and folders become groups.',
    action: 'Try a folder of icons',
    samples: ['icons/'],
  },
  {
    icon: 'photo',
    title: 'Add a clipping path',
    text: 'Drop a photo and an SVG. The photo comes back with that path in it, and its pixels untouched.',
    action: 'Try a photo and an outline',
    samples: ['plain.jpg', 'outline.svg'],
  },
];

function Curve(): JSX.Element {
  return (
    <svg class="curve" viewBox="0 0 240 84" aria-hidden="true">
      <path class="curve-line" d="M12 66C52 66 50 18 92 18S122 66 160 66 196 22 228 22" />
      <path class="curve-arms" d="M50 18h84M122 66h76" />
      {[
        [50, 18],
        [134, 18],
        [122, 66],
        [198, 66],
      ].map(([x, y]) => (
        <circle cx={x} cy={y} r="3" />
      ))}
      {[
        [12, 66],
        [92, 18],
        [160, 66],
        [228, 22],
      ].map(([x, y]) => (
        <rect x={x! - 4.5} y={y! - 4.5} width="9" height="9" />
      ))}
    </svg>
  );
}

export function Welcome(): JSX.Element {
  return (
    <main class="welcome">
      <h2>Get your vector paths out, and put them back.</h2>
      <p class="lead">
        Clipping paths, vector masks and custom shapes to SVG and back again, with no Photoshop and
        no upload.
      </p>
      <div class="drop-zone">
        <Curve />
        <p class="drop-title">Drop files or folders anywhere</p>
        <PickFiles class="primary">Choose files</PickFiles>
        <p class="muted">
          PSD · PSB · JPEG · TIFF · EPS · PNG · CSH · SVG · QuickDraw GX · Substance
        </p>
      </div>
      <div class="jobs">
        {JOBS.map(({ icon, title, text, action, samples }) => (
          <section>
            <h3>
              <Icon name={icon} />
              {title}
            </h3>
            <p class="muted">{text}</p>
            <button class="link" onClick={() => addFiles(loadSamples(...samples))}>
              {action}
            </button>
          </section>
        ))}
      </div>
      <h3 class="caption">Or open a sample</h3>
      <div class="samples">
        {SAMPLES.map(({ name, label }) => (
          <button class="button" onClick={() => addFiles(loadSamples(name))}>
            {label} <span class="muted">{name}</span>
          </button>
        ))}
      </div>
    </main>
  );
}
