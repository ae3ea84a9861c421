import type { ComponentChildren, JSX } from 'preact';
import { addFiles } from '../actions.js';

/** A button that opens the file dialog. Any file may be picked, as its content tells its format. */
export function PickFiles(props: { class?: string; children: ComponentChildren }): JSX.Element {
  const pick = (): void => {
    const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
    input.onchange = () => addFiles([...input.files!].map((file) => ({ file, folders: [] })));
    input.click();
  };
  return (
    <button class={`button ${props.class ?? ''}`} onClick={pick}>
      {props.children}
    </button>
  );
}
