// The address bar always holds the link of the scenario, and a link put there is opened.
import { decodeLink, encodeFragment } from '../lab/link';
import { open, useLab } from './store';

/** Safari throws if the history is written more than 100 times in 30 seconds. */
const QUIET_MILLISECONDS = 320;

export const currentLink = (): string => new URL(encodeFragment(useLab.getState().scenario), location.href).href;

let isResting = false;

/** Writes at once if it may, and otherwise when it next may. */
function write(): void {
  if (isResting || location.href === currentLink()) return;
  history.replaceState(null, '', currentLink());
  isResting = true;
  setTimeout(() => {
    isResting = false;
    write();
  }, QUIET_MILLISECONDS);
}

function read(): void {
  if (location.hash.length > 1) open(() => decodeLink(location.hash));
  write();
}

export function followAddressBar(): void {
  read();
  addEventListener('hashchange', read);
  useLab.subscribe(({ scenario }, previous) => {
    if (scenario !== previous.scenario) write();
  });
}
