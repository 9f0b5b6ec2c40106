import { execFile, spawn } from "node:child_process";
import { once } from "node:events";

/** These run the built program, so they need `npm run build` first. */
export const PROGRAM = "dist/node/cli.js";

export function echoscope(...args) {
  return new Promise((resolve) =>
    execFile(process.execPath, [PROGRAM, ...args], { maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

/** Serves the app on a free port. */
export async function serve(program = PROGRAM) {
  const child = spawn(process.execPath, [program, "--no-open", "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [printed] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  return { address: new URL(/http\S+/.exec(String(printed))[0]), stop: () => child.kill() };
}
