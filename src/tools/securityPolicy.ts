import { createHash } from "node:crypto";
import type { Plugin } from "vite";

function policy(inlineScripts: string[]): string {
  const hashes = inlineScripts.map(
    (code) => `'sha256-${createHash("sha256").update(code).digest("base64")}'`,
  );
  return [
    "default-src 'self'",
    ["script-src 'self' 'wasm-unsafe-eval'", ...hashes].join(" "),
    // Plotly and KaTeX style their elements inline.
    "style-src 'self' 'unsafe-inline'",
    // No picture from elsewhere, so a note cannot report that it was read.
    "img-src 'self' data: blob:",
    // The user may open data from any address.
    "connect-src 'self' https: http:",
    "object-src 'none'",
    "frame-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

/** Puts the content security policy in the page itself, so that it holds on any static host. */
export function securityPolicy(): Plugin {
  return {
    name: "echoscope:security-policy",
    apply: "build",
    transformIndexHtml: {
      order: "post",
      handler(html) {
        const inline = [...html.matchAll(/<script>(.*?)<\/script>/gs)].map((match) => match[1]);
        const tag = `<meta http-equiv="Content-Security-Policy" content="${policy(inline)}" />`;
        return html.replace(/<meta charset[^>]*>/, (charset) => `${charset}\n    ${tag}`);
      },
    },
  };
}
