// The methods page: each paper's idea and presets, and how our results compare.
import { use, useState } from 'react';
import { PAPERS, type Paper } from '../../lab/papers';
import { PRESETS } from '../../lab/presets';
import { open } from '../store';
import { CheckTable, type RecordedCheck, Tally } from './check-table';
import './methods.css';

/** What `npm run validation` found. */
const recorded = fetch('validation.json').then((response) => response.json() as Promise<Record<string, RecordedCheck>>);

const yearOf = ({ name }: Paper): string => name.slice(-4);

function Presets({ paper, onLeave }: { paper: Paper; onLeave: () => void }) {
  const presets = PRESETS.filter((preset) => preset.paper === paper.name);
  return (
    <div className="paper-presets">
      {presets
        .toSorted((a, b) => Number(b.name === paper.preset) - Number(a.name === paper.preset))
        .map(({ name, title, document }) => (
          <button
            key={name}
            type="button"
            className={name === paper.preset ? 'primary' : undefined}
            onClick={() => {
              open(() => document);
              onLeave();
            }}
          >
            {title}
          </button>
        ))}
    </div>
  );
}

function Entry({ paper, onLeave }: { paper: Paper; onLeave: () => void }) {
  const [isOpen, setOpen] = useState(false);
  const checks = Object.entries(use(recorded))
    .filter(([, check]) => check.paper === paper.name)
    .sort(([a], [b]) => Number(b === paper.check) - Number(a === paper.check));
  return (
    <details name="paper" className="paper" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <img src={`presets/${paper.preset}.webp`} alt="" loading="lazy" />
        <span>
          <b>{paper.title}</b>
          <span className="hint">
            {paper.authors} {yearOf(paper)}
          </span>
        </span>
        <Tally comparisons={checks.flatMap(([, { comparisons }]) => comparisons)} />
      </summary>
      {isOpen && (
        <div className="paper-body">
          <p>{paper.idea}</p>
          <h3>Open in the lab</h3>
          <Presets {...{ paper, onLeave }} />
          <h3>What we changed, or could not reproduce</h3>
          <p>{paper.departures}</p>
          <h3>Our values</h3>
          <div>
            {checks.map(([name, check]) => (
              <CheckTable key={name} {...{ name, check }} isOpen={name === paper.check} />
            ))}
          </div>
          <p className="hint">
            <code>wlab verify {paper.name}</code> computes these again.
          </p>
        </div>
      )}
    </details>
  );
}

export default function Methods({ onLeave }: { onLeave: () => void }) {
  return (
    <>
      <p className="hint">
        The lab runs the methods of {PAPERS.length} papers. Each is compared with published values and exact solutions,
        and a comparison that misses is shown as a miss.
      </p>
      {PAPERS.map((paper) => (
        <Entry key={paper.name} {...{ paper, onLeave }} />
      ))}
    </>
  );
}
