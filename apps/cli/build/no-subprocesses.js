// Stands in for node:child_process, which commander loads for a feature that this program does not use.
export {};
