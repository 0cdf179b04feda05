// A matrix to scale, divided as one solver divides it.
import type { Entrant, MatrixBlock } from '../../lab/types';

const SIDE = 100;
/** In the picture's units, as in race.css. */
const LETTER = { height: 11, width: 6 };

function Label({ block: { label, row, column, rows, columns }, scale }: { block: MatrixBlock; scale: number }) {
  const [base, subscript = ''] = label.split('_');
  if (rows * scale < LETTER.height || columns * scale < LETTER.width * (base.length + subscript.length)) return null;
  return (
    <text x={(column + columns / 2) * scale} y={(row + rows / 2) * scale}>
      {base}
      {subscript && <tspan dy="0.25em">{subscript}</tspan>}
    </text>
  );
}

export function BlockPicture({ entrant: { title, blocks }, order }: { entrant: Entrant; order: number }) {
  const scale = SIDE / order;
  const nameOf = ({ label, rows, columns }: MatrixBlock): string =>
    `${label.replace('_', '')} ${rows} × ${columns}`.trim();
  const named = blocks.filter(({ label }) => label).map(nameOf);
  return (
    <svg
      className="block-picture"
      viewBox={`-1 -1 ${SIDE + 2} ${SIDE + 2}`}
      role="img"
      aria-label={`${title}, blocks: ${named.join(', ')}`}
    >
      <rect width={SIDE} height={SIDE} />
      {blocks.map((block, index) => (
        <g key={index} data-role={block.role}>
          <title>{nameOf(block)}</title>
          <rect
            x={block.column * scale}
            y={block.row * scale}
            width={block.columns * scale}
            height={block.rows * scale}
          />
          <Label {...{ block, scale }} />
        </g>
      ))}
    </svg>
  );
}
