import type { Fit } from '@knotwork/geometry';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { download } from '../actions.js';
import { engine } from '../engine/client.js';
import type { OpenFile } from '../model.js';
import { photoOf } from '../photo/client.js';
import { update, type State } from '../store.js';
import { takesPaths, type Tile } from '../tiles.js';
import { artworkOf } from '../viewer/paint.js';
import { Viewer } from '../viewer/viewer.js';
import { useLoaded } from './hooks.js';
import { Icon } from './icon.js';
import { Lines } from './messages.js';
import { PickFiles } from './pick-files.js';

const FITS: [Fit, string][] = [
  ['contain', 'Fit inside'],
  ['stretch', 'Stretch to fill'],
  ['none', 'Keep coordinates'],
];

function Placing(props: { tile: Tile; photo: OpenFile; photos: OpenFile[] }): JSX.Element {
  const { tile, photo, photos } = props;
  const [typed, setTyped] = useState('');
  const [fit, setFit] = useState<Fit>('contain');
  const [clipping, setClipping] = useState(true);
  const usualName = tile.item.name || 'Path 1';
  const name = typed.trim() || usualName;
  const { value, problem, pending } = useLoaded(async () => {
    const [made, picture] = await Promise.all([
      engine.call('embed', photo.id, tile.ref, { name, fit, clipping }),
      photoOf(photo),
    ]);
    return { made, picture, art: await artworkOf(made.scene) };
  }, [tile, photo, name, fit, clipping]);
  const replaces = photo.items.some(
    (item) => item.kind === 'saved-path' && item.name.normalize() === name.normalize(),
  );
  const notes = [
    replaces && `This replaces the path “${name}”. Give it another name to keep both.`,
    ...(value?.made.warnings ?? []),
    value?.picture.note,
  ];
  return (
    <>
      <div class="fields">
        <label>
          Photo
          <select
            value={photo.id}
            onChange={(event) => update({ photo: photos[event.currentTarget.selectedIndex] })}
          >
            {photos.map(({ id, file }) => (
              <option key={id} value={id}>
                {file.name}
              </option>
            ))}
          </select>
        </label>
        <label>
          Path name
          <input
            type="text"
            value={typed}
            placeholder={usualName}
            onInput={(event) => setTyped(event.currentTarget.value)}
          />
        </label>
        <label>
          Placement
          <select value={fit} onChange={(event) => setFit(event.currentTarget.value as Fit)}>
            {FITS.map(([option, text]) => (
              <option value={option}>{text}</option>
            ))}
          </select>
        </label>
      </div>
      <div class="panel-body" aria-busy={pending}>
        {value ? (
          <Viewer
            art={value.art}
            photo={value.picture.bitmap}
            label={`${name} on ${photo.file.name}`}
          />
        ) : (
          <p class="empty">{pending ? 'Placing the path…' : 'The path could not be added.'}</p>
        )}
        <Lines class="error" lines={problem ? [problem] : []} />
        <Lines class="warning" lines={notes.filter((note) => typeof note === 'string')} />
      </div>
      <div class="actions">
        <button
          class="button primary"
          disabled={pending || !value}
          onClick={() => download(Promise.resolve(value!.made))}
        >
          <Icon name="download" />
          Download photo with path
        </button>
        <label class="check">
          <input type="checkbox" checked={clipping} onChange={() => setClipping(!clipping)} />
          Make it the clipping path
        </label>
      </div>
    </>
  );
}

/** Puts the selected item into one of the open photos. */
export function Embed({ tile, state }: { tile: Tile; state: State }): JSX.Element {
  const photos = state.files.filter(takesPaths);
  const photo = state.photo ?? photos.findLast((file) => file !== tile.file) ?? photos[0];
  if (photo) return <Placing tile={tile} photo={photo} photos={photos} />;
  return (
    <div class="empty">
      <p>Drop a JPEG, TIFF, PSD or PNG to get it back with this as its clipping path.</p>
      <PickFiles class="primary">Choose a photo</PickFiles>
    </div>
  );
}
