// Light or dark: the system's choice, unless the address or the user has made another.
import { useLayoutEffect, useState } from 'react';
import { useMediaQuery } from './hooks';
import { recall, remember } from './remembered';

export const THEMES = ['light', 'dark'] as const;
type Theme = (typeof THEMES)[number];

function storedTheme(): Theme | undefined {
  const wishes = [new URLSearchParams(location.search).get('theme')?.toLowerCase(), recall('localStorage', 'theme')];
  return wishes.find((wish): wish is Theme => THEMES.includes(wish as Theme));
}

function show(theme: Theme | undefined): void {
  document.documentElement.dataset.theme = theme ?? '';
}

export const showStoredTheme = (): void => show(storedTheme());

export function ThemeButton() {
  const usual = useMediaQuery('(prefers-color-scheme: dark)') ? 'dark' : 'light';
  const [chosen, setChosen] = useState(storedTheme);
  useLayoutEffect(() => show(chosen), [chosen]);
  const other = (chosen ?? usual) === 'dark' ? 'light' : 'dark';
  const flip = () => {
    // Going back to the system's choice means following it again.
    const theme = other === usual ? undefined : other;
    setChosen(theme);
    remember('localStorage', 'theme', theme);
  };
  return (
    <button type="button" aria-label={`Use ${other} colours`} title={`Use ${other} colours`} onClick={flip}>
      ◐
    </button>
  );
}
