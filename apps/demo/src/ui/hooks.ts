import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { explain } from '../problem.js';
import type { Size } from '../viewer/camera.js';

/** The inner size of an element, as it changes. */
export function useSize(ref: RefObject<HTMLElement>): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current!;
    const measure = (): void =>
      setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, [ref]);
  return size;
}

export interface Loaded<T> {
  value?: T;
  problem?: string;
  /** While this is true, the value or problem is that of earlier inputs. */
  pending: boolean;
}

/** The result of `load`, which runs again when any of `inputs` changes. */
export function useLoaded<T>(load: () => Promise<T>, inputs: unknown[]): Loaded<T> {
  const [result, setResult] = useState<{ value?: T; problem?: string; inputs?: unknown[] }>({});
  useEffect(() => {
    let wanted = true;
    void load()
      .then(
        (value) => ({ value }),
        (error: unknown) => ({ problem: explain(error) }),
      )
      .then((outcome) => wanted && setResult({ ...outcome, inputs }));
    return () => (wanted = false);
  }, inputs);
  const pending = !result.inputs?.every((input, i) => input === inputs[i]);
  return { value: result.value, problem: result.problem, pending };
}
