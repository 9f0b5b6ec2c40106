// The service worker. It is built on its own, by src/tools/offline.ts, which defines these two.
declare const FILES: string[];
declare const BUILD: string;

// TypeScript cannot load the page's globals and a service worker's together. These are the ones in use.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
const worker = self as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: WorkerEvent) => void): void;
};

const { scope } = worker.registration;
/** Several copies of the app may share an origin, and so its caches. */
const PREFIX = `echoscope ${scope} `;
/** How long a connection that neither answers nor fails is given. */
const PATIENCE_MS = 3000;

worker.addEventListener("install", (event) => event.waitUntil(keepBuild()));

// A new worker waits until the old one's tabs have closed, so that no open page loses its scripts.
worker.addEventListener("activate", (event) =>
  event.waitUntil(dropOlderBuilds().then(() => worker.clients.claim())),
);

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const path = request.url
    .slice(scope.length)
    .replace(/[?#].*/s, "")
    .replace(/^index\.html$/, "");
  if (isNamedByContent(path)) event.respondWith(kept(path).then((response) => response ?? fetch(request)));
  else if (FILES.includes(path)) event.respondWith(freshOrKept(request, path));
});

function isNamedByContent(path: string): boolean {
  return path.startsWith("assets/");
}

async function keepBuild(): Promise<void> {
  // Caches are listed in the order of their making, which must stay the order of installing.
  await caches.delete(PREFIX + BUILD);
  const cache = await caches.open(PREFIX + BUILD);
  await cache.addAll(
    FILES.map((path) => new Request(scope + path, { cache: isNamedByContent(path) ? "default" : "reload" })),
  );
}

async function builds(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(PREFIX));
}

async function dropOlderBuilds(): Promise<void> {
  const names = await builds();
  const older = names.slice(0, Math.max(0, names.indexOf(PREFIX + BUILD)));
  await Promise.all(older.map((name) => caches.delete(name)));
}

/** From the newest build that has it, which may belong to a worker that is still waiting. */
async function kept(path: string): Promise<Response | undefined> {
  for (const cacheName of (await builds().catch(() => [])).reverse()) {
    const response = await caches.match(scope + path, { cacheName, ignoreVary: true });
    if (response) return response;
  }
  return undefined;
}

/** The network comes first, so a reload always brings the latest release. */
async function freshOrKept(request: Request, path: string): Promise<Response> {
  const fresh = fetch(request, { cache: "no-cache" });
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([fresh.catch(() => undefined), late]);
  return response && response.status < 500 ? response : ((await kept(path)) ?? fresh);
}
