import type { ReactNode } from 'react';

interface FiguresProps {
  /** Left out for a single column. */
  columns?: readonly string[];
  rows: readonly { key: string; name: ReactNode; title?: string; cells: readonly ReactNode[] }[];
}

/** Named numbers, in columns. */
export function Figures({ columns, rows }: FiguresProps) {
  return (
    <table className="figures">
      {columns && (
        <thead>
          <tr>
            <td />
            {columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
      )}
      <tbody>
        {rows.map(({ key, name, title, cells }) => (
          <tr key={key} title={title}>
            <th scope="row">{name}</th>
            {cells.map((cell, index) => (
              <td key={index}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
