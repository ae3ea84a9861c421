import { explain } from './problem.js';

type Methods = Record<string, (...args: never[]) => Promise<unknown>>;
type Call = { id: number; method: string; args: never[] };
type Reply = { id: number; value: unknown } | { id: number; problem: string };

/** In a worker: answers the calls of a {@link Remote}. */
export function serve(methods: Methods): void {
  const answer = async ({ id, method, args }: Call): Promise<void> => {
    try {
      postMessage({ id, value: await methods[method]!(...args) } satisfies Reply);
    } catch (error) {
      postMessage({ id, problem: explain(error) } satisfies Reply);
    }
  };
  addEventListener('message', ({ data }: MessageEvent<Call>) => void answer(data));
}

/** Calls the methods of a worker, which starts when it is first needed. */
export class Remote<Api extends Methods> {
  readonly #launcher: string;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #worker: Worker | undefined;
  #calls = 0;

  constructor(script: string) {
    // A worker started from a blob inherits the page's Content-Security-Policy. One started from
    // its own address would get a policy only if the host sent a header.
    const source = `import ${JSON.stringify(new URL(script, location.href))};`;
    this.#launcher = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  }

  call<Name extends keyof Api & string>(
    method: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<Awaited<ReturnType<Api[Name]>>> {
    const id = ++this.#calls;
    return new Promise((resolve, reject) => {
      this.#waiting.set(id, (reply) => {
        this.#waiting.delete(id);
        if ('problem' in reply) reject(new Error(reply.problem));
        else resolve(reply.value as Awaited<ReturnType<Api[Name]>>);
      });
      (this.#worker ??= this.#start()).postMessage({ id, method, args });
    });
  }

  /** Ends the worker, whatever it is doing, and fails the calls that wait for it. */
  stop(problem: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const [id, settle] of this.#waiting) settle({ id, problem });
  }

  #start(): Worker {
    const worker = new Worker(this.#launcher, { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#waiting.get(data.id)?.(data);
    worker.onerror = () => this.stop('Part of this page failed to load. Reload it and try again.');
    return worker;
  }
}
