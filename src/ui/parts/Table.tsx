import type { ReactNode } from "react";

export interface Column<Row> {
  label: string;
  cell(row: Row, index: number): ReactNode;
  /** Aligned left. The first column always is. */
  text?: boolean;
}

interface TableProps<Row> {
  label: string;
  rows: Row[];
  columns: Column<Row>[];
  marked?(row: Row, index: number): boolean;
}

export function Table<Row>({ label, rows, columns, marked }: TableProps<Row>): ReactNode {
  const alignment = (index: number): string | undefined =>
    columns[index].text || index === 0 ? "text" : undefined;
  return (
    <div className="table" role="group" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map((column, i) => (
              <th key={i} scope="col" className={alignment(i)}>
                {column.label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index} className={marked?.(row, index) ? "marked" : undefined}>
              {columns.map((column, i) => (
                <td key={i} className={alignment(i)}>
                  {column.cell(row, index)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
