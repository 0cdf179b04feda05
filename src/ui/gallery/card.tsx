import type { KeyboardEvent } from 'react';

interface CardProps {
  title: string;
  summary: string;
  picture: string | undefined;
  isCurrent: boolean;
  onChoose: () => void;
}

const cardsBeside = (element: Element): HTMLElement[] => [
  ...(element.closest('dialog')?.querySelectorAll<HTMLElement>('.card') ?? []),
];

export const firstCardBeside = (element: Element): HTMLElement | undefined => cardsBeside(element).at(0);

/** The nearest card in the next row up (−1) or down (1). */
function cardToward(cards: HTMLElement[], from: HTMLElement, direction: number): HTMLElement | undefined {
  const here = from.getBoundingClientRect();
  return cards
    .map((card) => {
      const { top, left } = card.getBoundingClientRect();
      return { card, ahead: Math.round(direction * (top - here.top)), aside: Math.abs(left - here.left) };
    })
    .filter(({ ahead }) => ahead > here.height / 2)
    .sort((a, b) => a.ahead - b.ahead || a.aside - b.aside)
    .at(0)?.card;
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const card = event.currentTarget;
  const cards = cardsBeside(card);
  const search = card.closest('dialog')?.querySelector<HTMLElement>('[type="search"]');
  const moves: Partial<Record<string, () => HTMLElement | null | undefined>> = {
    ArrowLeft: () => cards[cards.indexOf(card) - 1],
    ArrowRight: () => cards[cards.indexOf(card) + 1],
    ArrowUp: () => cardToward(cards, card, -1) ?? search,
    ArrowDown: () => cardToward(cards, card, 1),
    Home: () => cards.at(0),
    End: () => cards.at(-1),
  };
  const move = moves[event.key];
  if (!move || event.altKey || event.metaKey) return;
  event.preventDefault();
  move()?.focus();
}

export function Card({ title, summary, picture, isCurrent, onChoose }: CardProps) {
  return (
    <button type="button" className="card" aria-current={isCurrent} onClick={onChoose} onKeyDown={moveFocus}>
      <span className="card-picture">{picture && <img src={picture} alt="" loading="lazy" draggable={false} />}</span>
      <span dir="auto">{title}</span> <span className="hint">{summary}</span>
    </button>
  );
}
