export const CANNOT_LOAD =
  'This part of the playground could not be loaded. Check that its server is running, then reload the page.';

/** Whether an error, or its message, is of an `import()` that failed. Only the words tell. */
export function isLoadFailure(cause: unknown): boolean {
  // Chromium and Firefox say the first, and Safari the second.
  return /^(TypeError: )?((Failed to fetch|error loading) dynamically imported module|Importing a module script failed)/.test(
    String(cause),
  );
}
