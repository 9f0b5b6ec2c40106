const SOON_MS = 10;

/**
 * Whether work succeeds at once, as it does from the cache. A cell publishes an early result only when
 * the rest is not ready soon, so that the page never flickers through it.
 */
export function isReadySoon(pending: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, SOON_MS, false);
    void pending
      .then(
        () => resolve(true),
        () => resolve(false),
      )
      .finally(() => clearTimeout(timer));
  });
}
