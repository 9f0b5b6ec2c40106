const LARGEST = 20e6;
const WIDEST = 100;

type Span = [start: number, end: number];

/**
 * Text that is lined up with spaces, with tabs between its cells. Only a cell's place shows which one is blank,
 * or that "Air temp" is one name. Undefined where every line has as many words, or the numbers do not line up.
 */
export function alignedWithTabs(text: string): string | undefined {
  if (text.length > LARGEST || text.includes("\t") || !text.includes("  ")) return undefined;
  const lines = text.split(/\r?\n/);
  const isData = (line: string): boolean => /^ *[-+.]?\d/.test(line);
  const counts = lines.map((line) => line.match(/\S+/g)?.length ?? 0);
  if (new Set(counts.filter((count, i) => count > 0 && !lines[i].startsWith("#"))).size < 2) return undefined;

  const inked: boolean[] = [];
  let widest = 0;
  lines.forEach((line, i) => {
    if (!isData(line)) return;
    widest = Math.max(widest, counts[i]);
    for (let at = 0; at < line.length; at++) inked[at] ||= line[at] !== " ";
  });
  const columns = spansIn(Array.from(inked, (ink) => (ink ? "x" : " ")).join(""), /x+/g);
  if (columns.length !== widest || widest < 2 || widest > WIDEST) return undefined;
  const header = lines.findLast((line, i) => !isData(line) && counts[i] > 1 && isData(lines[i + 1] ?? ""));
  // Names that are only a space apart are not lined up with anything.
  if (header && !header.startsWith("#") && !/^ |\S {2}/.test(header)) return undefined;

  const distance = ([start, end]: Span, [left, right]: Span): number =>
    Math.max(left, start) - Math.min(right, end);
  return lines
    .map((line, i) => {
      if (line.startsWith("#")) return line.replace(/(?<=[^#\s]) +/g, "\t");
      if (counts[i] === widest) return line.trim().replace(/ +/g, "\t");
      const cells = columns.map(() => "");
      const isPhrased = !isData(line) && counts[i] > widest;
      for (const span of spansIn(line, isPhrased ? /\S+( \S+)*/g : /\S+/g)) {
        const distances = columns.map((column) => distance(span, column));
        const nearest = distances.indexOf(distances.reduce((least, one) => Math.min(least, one)));
        cells[nearest] = `${cells[nearest]} ${line.slice(...span)}`.trim();
      }
      return cells.join("\t");
    })
    .join("\n");
}

function spansIn(line: string, pattern: RegExp): Span[] {
  return Array.from(line.matchAll(pattern), ({ index, 0: found }) => [index, index + found.length]);
}
