export async function main(args: string[]): Promise<void> {
  return (await import('../main.js')).main(args);
}

export async function serve(): Promise<void> {
  return (await import('../batch/worker.js')).serve();
}
