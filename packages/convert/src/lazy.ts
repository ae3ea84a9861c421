/** Loads a module on first use. Repeating `import()` for every file of a batch is slow. */
export function lazy<T>(load: () => Promise<T>): () => Promise<T> {
  let loaded: Promise<T> | undefined;
  return () => (loaded ??= load());
}
