// The address bar holds the link of the scenario and of any lesson, and a link put there is opened.
import { InputError } from '../lab/input-error';
import { type LessonPlace, lessonQuery, readLessonQuery } from '../lab/lessons/link';
import { decodeLink, encodeFragment, holdsLink } from '../lab/link';
import { isSame, type Scenario } from '../lab/scenario';
import { useLesson } from './lessons/lesson-store';
import { recall, remember } from './remembered';
import { open, useLab } from './store';

/** Safari throws if the history is written more than 100 times in 30 seconds. */
const QUIET_MILLISECONDS = 320;

/** Where the lab is served, without an embedding's choices or a tracker's parameters. */
export const labAddress = (): string => location.href.replace(/[?#].*/, '');

/** A scenario's link from the # on, or the reason why it has none. */
export function fragmentOf(scenario: Scenario): { fragment: string; refusal?: string } {
  try {
    return { fragment: encodeFragment(scenario) };
  } catch (error) {
    if (error instanceof InputError) return { fragment: '', refusal: error.message };
    throw error;
  }
}

/** A program that encodes the # leaves the scenario in the query. */
const queryHoldsLink = (): boolean => location.hash.length <= 1 && holdsLink(location.search);

const plainQuery = (): string => (queryHoldsLink() ? location.search.replace(/%(25)*23v\d.*/i, '') : location.search);

let isResting = false;
/** A link that could not be opened stays in the address bar until its message is dismissed, or the user goes on. */
let damaged: 'shown' | 'read' | undefined;

/** Writes at once if it may, and otherwise when it next may. */
function write(): void {
  if (isResting || damaged === 'shown' || useLesson.getState().needsFlow) return;
  const { fragment, refusal } = fragmentOf(useLab.getState().scenario);
  const address = labAddress() + plainQuery() + fragment;
  if (location.href === address) return;
  // Back still leads to the damaged link.
  history[damaged ? 'pushState' : 'replaceState'](null, '', address);
  damaged = undefined;
  isResting = true;
  setTimeout(() => {
    isResting = false;
    write();
  }, QUIET_MILLISECONDS);
  if (refusal) useLab.setState({ notice: `The address bar no longer holds the scenario. ${refusal}` });
}

function enter(place: LessonPlace | undefined, hasFlow: boolean): void {
  useLesson.setState(({ visits }) => ({ place, needsFlow: place !== undefined && !hasFlow, visits: visits + 1 }));
}

/** Begins a step of a lesson, or leaves for the full lab with the flow as it is. Back undoes either. */
export function goToLesson(place: LessonPlace | undefined): void {
  const { fragment } = fragmentOf(useLab.getState().scenario);
  // The address may lag behind the scenario that Back should find.
  if (isResting && !damaged) history.replaceState(null, '', labAddress() + plainQuery() + fragment);
  history.pushState(null, '', labAddress() + lessonQuery(place, plainQuery()) + (place ? '' : fragment));
  damaged = undefined;
  enter(place, false);
}

const isElsewhere = (): boolean => !isSame(readLessonQuery(plainQuery()), useLesson.getState().place);

function read(): void {
  const link = queryHoldsLink() ? location.search : location.hash;
  damaged = undefined;
  if (link.length > 1) {
    const { opened } = useLab.getState();
    open(() => decodeLink(link));
    if (useLab.getState().opened === opened) damaged = 'shown';
  }
  if (isElsewhere()) enter(readLessonQuery(plainQuery()), link.length > 1);
  write();
}

/**
 * The address can lag a moment behind, hold a damaged link, or have no room for the scenario. So the
 * tab keeps the scenario as it leaves, with the address that it left from.
 */
function scenarioLeftHere(): unknown {
  const [arrival] = performance.getEntriesByType('navigation') as (PerformanceNavigationTiming | undefined)[];
  const left = recall('sessionStorage', 'left') as { address?: string; scenario?: unknown } | undefined;
  return arrival?.type !== 'navigate' && left?.address === location.href ? left.scenario : undefined;
}

export function followAddressBar(): void {
  const left = scenarioLeftHere();
  read();
  if (left) {
    const { notice } = useLab.getState();
    open(() => left);
    useLab.setState({ notice });
    write();
  }
  addEventListener('hashchange', read);
  addEventListener('popstate', () => isElsewhere() && read());
  const keep = () =>
    remember('sessionStorage', 'left', { address: location.href, scenario: useLab.getState().scenario });
  addEventListener('pagehide', keep);
  // A hidden tab may be discarded without another event.
  document.addEventListener('visibilitychange', keep);
  useLab.subscribe(({ scenario, notice }, previous) => {
    const hasGoneOn = scenario !== previous.scenario || (damaged && !notice);
    if (!hasGoneOn) return;
    damaged &&= 'read';
    write();
  });
}
