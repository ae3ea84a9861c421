import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { addFiles, closeAll } from '../actions.js';
import logo from '../icon.svg';
import { droppedFiles } from '../incoming.js';
import { useStore } from '../store.js';
import { Browser } from './browser.js';
import { Detail } from './detail.js';
import { FileList } from './file-list.js';
import { Icon } from './icon.js';
import { Messages } from './messages.js';
import { PickFiles } from './pick-files.js';
import { Welcome } from './welcome.js';

/** Opens files that are dropped anywhere. Returns whether some are being dragged over the page. */
function useDrops(): boolean {
  const [depth, setDepth] = useState(0);
  useLayoutEffect(() => {
    const forFiles = (handle: (transfer: DataTransfer) => void) => (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      handle(event.dataTransfer);
    };
    window.ondragenter = forFiles(() => setDepth((now) => now + 1));
    window.ondragleave = forFiles(() => setDepth((now) => Math.max(0, now - 1)));
    window.ondragover = forFiles((transfer) => (transfer.dropEffect = 'copy'));
    window.ondrop = forFiles((transfer) => {
      setDepth(0);
      addFiles(droppedFiles(transfer));
    });
  }, []);
  return depth > 0;
}

export function App(): JSX.Element {
  const state = useStore();
  const dragging = useDrops();
  const working = state.files.length > 0;
  return (
    <>
      <header class="top">
        <h1>
          <img src={logo} alt="" width={28} height={28} />
          Knotwork
        </h1>
        <p class="promise">
          <Icon name="lock" />
          Your files stay on this device
        </p>
        {(working || state.jobs.length > 0) && (
          <button class="button quiet" onClick={closeAll}>
            Close all
          </button>
        )}
        {working && (
          <PickFiles>
            <Icon name="plus" />
            Add files
          </PickFiles>
        )}
      </header>
      {working ? (
        <main class="workspace">
          <div class="library">
            <FileList state={state} />
            <Browser state={state} />
          </div>
          <Detail state={state} />
        </main>
      ) : (
        <Welcome />
      )}
      <Messages state={state} />
      {dragging && <div class="drop-cover">Drop to open</div>}
    </>
  );
}
