import { download } from './download';

/** Saves `name`.csv. The text is made only when it is asked for. */
export function CsvButton({ name, text }: { name: string; text: () => string }) {
  const file = name.endsWith('.csv') ? name : `${name}.csv`;
  return (
    <button
      type="button"
      className="csv-button"
      aria-label={`Download CSV: ${file}`}
      title={`Download ${file}`}
      onClick={() => download(file, text(), 'text/csv')}
    >
      CSV
    </button>
  );
}
