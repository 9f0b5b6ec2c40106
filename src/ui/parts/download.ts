/** Long enough for any browser to have started reading the file. */
const KEPT_MS = 60_000;

export function download(blob: Blob, title: string, extension: string): void {
  const link = document.createElement("a");
  const name = title
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "");
  link.download = `${name.slice(0, 80) || "echoscope"}.${extension}`;
  link.href = URL.createObjectURL(blob);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
}
