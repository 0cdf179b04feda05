import { type KeyboardEvent, useState } from 'react';
import { decodeLink, holdsLink } from '../../lab/link';
import { useMediaQuery } from '../hooks';
import { Card, firstCardBeside } from './card';
import { groupsMatching } from './catalogue';
import { OwnPresets } from './own-presets';
import './gallery.css';

export interface GalleryProps {
  /** The title of the preset that is on show. */
  current: string | undefined;
  choose: (read: () => unknown, title?: string) => void;
}

export default function Gallery({ current, choose }: GalleryProps) {
  const [query, setQuery] = useState('');
  // On a touch screen, a focused box would raise the keyboard over the pictures.
  const isTouch = useMediaQuery('(pointer: coarse)');
  const groups = groupsMatching(query);
  const isLink = holdsLink(query);
  const openLink = () => choose(() => decodeLink(query));
  const onKeyDown = (event: KeyboardEvent) => {
    const opens = event.key === 'Enter' && query.trim() !== '' && !event.nativeEvent.isComposing;
    if (!opens && event.key !== 'ArrowDown') return;
    event.preventDefault();
    if (isLink && opens) openLink();
    else firstCardBeside(event.currentTarget)?.[opens ? 'click' : 'focus']();
  };
  return (
    <>
      <div className="gallery-search">
        <input
          type="search"
          className="text-box"
          aria-label="Search the presets, or paste a link"
          placeholder="Search by flow, fluid or paper, or paste a link"
          autoFocus={!isTouch}
          value={query}
          onChange={({ target }) => setQuery(target.value)}
          onKeyDown={onKeyDown}
        />
        {isLink && (
          <button type="button" className="primary" onClick={openLink}>
            Open link
          </button>
        )}
      </div>
      <div className="gallery-groups">
        <OwnPresets {...{ query, current, choose }} />
        {groups.map(([heading, entries]) => (
          <section key={heading}>
            <h3>{heading}</h3>
            <ul>
              {entries.map(({ name, title, summary, document }) => (
                <li key={name}>
                  <Card
                    {...{ title, summary }}
                    picture={`presets/${name}.webp`}
                    isCurrent={title === current}
                    onChoose={() => choose(() => document, title)}
                  />
                </li>
              ))}
            </ul>
          </section>
        ))}
      </div>
      <p className="hint" aria-live="polite">
        {groups.length === 0 && !isLink && 'None of the lab’s presets matches. Try fewer words.'}
      </p>
    </>
  );
}
