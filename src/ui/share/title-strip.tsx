// The author's own words about the scenario. They are only ever text.
import { useState } from 'react';
import { useLesson } from '../lessons/lesson-store';
import { useLab } from '../store';
import './page.css';

const NAME = 'Weissenberg Lab';

export function followTitle(): void {
  const show = () => {
    const title = useLesson.getState().title ?? useLab.getState().scenario.title;
    const text = title ? `${title} · ${NAME}` : NAME;
    if (document.title !== text) document.title = text;
  };
  show();
  useLesson.subscribe(show);
  useLab.subscribe(show);
}

export function TitleStrip() {
  const title = useLab(({ scenario }) => scenario.title);
  const note = useLab(({ scenario }) => scenario.note);
  // A phone has room for one line of the note, until the rest is asked for.
  const [isUnfolded, setUnfolded] = useState(false);
  if (!title && !note) return null;
  return (
    <section className="title-strip" aria-label="Title and note">
      {title && <h2 dir="auto">{title}</h2>}
      {/* A long note scrolls, which the keyboard must be able to do. */}
      {note && (
        <p dir="auto" tabIndex={0}>
          {note}
        </p>
      )}
      {note && (
        <button type="button" className="quiet" aria-expanded={isUnfolded} onClick={() => setUnfolded(!isUnfolded)}>
          {isUnfolded ? 'Less' : 'More'}
        </button>
      )}
    </section>
  );
}
