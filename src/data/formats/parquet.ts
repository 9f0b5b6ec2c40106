import { parquetMetadata, parquetRead, parquetSchema, type SchemaTree } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { requireBytes, requireValues } from "../limits.ts";
import type { Grid } from "../table/grid.ts";
import { dateOf } from "./npy.ts";
import { gridOfFields } from "./records.ts";

export async function parquetGrid(bytes: Uint8Array): Promise<Grid> {
  const file = bytes.slice().buffer;
  const metadata = parquetMetadata(file);
  const chunks = metadata.row_groups.flatMap((group) =>
    group.columns.flatMap((column) => column.meta_data ?? []),
  );
  const schema = parquetSchema(metadata);
  // The library would throw midway, and leave the reads that it had begun to fail unheard.
  const paths = String(leavesOf(schema));
  if (
    metadata.row_groups.some(
      ({ columns }) => String(columns.map((one) => one.meta_data?.path_in_schema)) !== paths,
    )
  )
    throw new Error("its columns are not those that it declares");
  const names = schema.children.map((child) => child.element.name);
  const height = Number(metadata.num_rows);
  requireValues(
    Math.max(
      height * names.length,
      chunks.reduce((sum, chunk) => sum + Number(chunk.num_values), 0),
    ),
    "Its header claims",
  );
  requireBytes(
    chunks.reduce((sum, chunk) => sum + Number(chunk.total_uncompressed_size), 0),
    "It unpacks to",
  );

  const columns = names.map(() => new Array<unknown>(height));
  await parquetRead({
    file,
    metadata,
    compressors,
    onChunk({ columnName, columnData, rowStart }) {
      const column = columns[names.indexOf(columnName)];
      for (let i = 0; i < columnData.length; i++) column[rowStart + i] = columnData[i];
    },
  });
  // pandas stores a period as a count since 1970, and says so only in its own notes.
  const notes = metadata.key_value_metadata?.find(({ key }) => key === "pandas")?.value ?? "";
  for (const [, name, unit] of notes.matchAll(
    /"field_name": "([^"]*)",[^{}]*"period\[([YQMDhs])(?:-DEC)?\]"/g,
  )) {
    const at = names.indexOf(name);
    columns[at] = columns[at].map((ticks) => dateOf(Number(ticks), unit));
  }
  // pandas stores an index that has no name as a last column.
  const index = names.indexOf("__index_level_0__");
  if (index < 0) return gridOfFields(names, columns, "row");
  return gridOfFields(
    ["", ...names.toSpliced(index, 1)],
    [columns[index], ...columns.toSpliced(index, 1)],
    "row",
  );
}

function leavesOf({ children, path }: SchemaTree): string[][] {
  return children.length > 0 ? children.flatMap(leavesOf) : [path];
}
