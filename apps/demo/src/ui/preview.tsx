import { TARGETS, type Target } from '@knotwork/convert';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { copySvg, download } from '../actions.js';
import { engine } from '../engine/client.js';
import { itemStem } from '../file-names.js';
import { TARGET_LABELS } from '../labels.js';
import type { OpenFile, Output } from '../model.js';
import { photoOf, type Photo } from '../photo/client.js';
import { takesPaths, type Tile } from '../tiles.js';
import { artworkOf, blankArtwork, cutOut, type Artwork } from '../viewer/paint.js';
import { Viewer } from '../viewer/viewer.js';
import { useLoaded } from './hooks.js';
import { Icon } from './icon.js';
import { Lines } from './messages.js';

interface Shown {
  art?: Artwork;
  photo: Photo;
  warnings: string[];
}

async function load(file: OpenFile, tile?: Tile): Promise<Shown> {
  const [scene, photo] = await Promise.all([
    tile && engine.call('scene', tile.ref),
    file.isImage ? photoOf(file) : Promise.resolve<Photo>({}),
  ]);
  if (scene) return { art: await artworkOf(scene), photo, warnings: scene.warnings };
  const hint = takesPaths(file) ? ' Drop an SVG here to give it a clipping path.' : '';
  return {
    art: photo.bitmap && blankArtwork(photo.bitmap),
    photo: photo.bitmap ? photo : {},
    warnings: [`This file has no paths or shapes.${hint}`],
  };
}

async function cutOutFile(tile: Tile, photo: ImageBitmap, art: Artwork): Promise<Output> {
  const name = `${itemStem(tile.file.file.name, tile.item)}.png`;
  return { file: new File([await cutOut(photo, art)], name), warnings: [] };
}

/** The viewer, what there is to say about the item, and its downloads. */
export function Preview({ file, tile }: { file: OpenFile; tile?: Tile }): JSX.Element {
  const [target, setTarget] = useState<Target>('svg');
  const { value, problem, pending } = useLoaded(() => load(file, tile), [file, tile]);
  const { art, photo, warnings = [] } = value ?? {};
  const notes = [...file.warnings, ...warnings, ...(photo?.note ? [photo.note] : [])];
  const fullPhoto = photo?.note ? undefined : photo?.bitmap;
  return (
    <>
      <div class="panel-body" aria-busy={pending}>
        {art ? (
          <Viewer art={art} photo={photo?.bitmap} label={tile?.label ?? file.file.name} />
        ) : (
          <p class="empty">{pending ? 'Drawing…' : 'There is nothing to show.'}</p>
        )}
        <Lines class="error" lines={problem ? [problem] : []} />
        <Lines class="warning" lines={[...new Set(notes)]} />
      </div>
      {tile && (
        <div class="actions">
          <div class="joined">
            <select
              aria-label="Format"
              value={target}
              onChange={(event) => setTarget(event.currentTarget.value as Target)}
            >
              {(Object.keys(TARGETS) as Target[]).map((name) => (
                <option value={name}>{TARGET_LABELS[name]}</option>
              ))}
            </select>
            <button
              class="button primary"
              onClick={() => download(engine.call('writeOne', tile.ref, target))}
            >
              <Icon name="download" />
              Download
            </button>
          </div>
          <button class="button" onClick={() => copySvg(tile)}>
            <Icon name="copy" />
            Copy SVG
          </button>
          {fullPhoto && art && (
            <button
              class="button"
              disabled={pending}
              onClick={() => download(cutOutFile(tile, fullPhoto, art))}
            >
              <Icon name="photo" />
              Cut-out PNG
            </button>
          )}
        </div>
      )}
    </>
  );
}
