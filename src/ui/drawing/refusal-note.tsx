import { useLab } from '../store';
import { useDrawing } from './drawing-store';
import { useWalls } from './use-walls';

export default function RefusalNote() {
  const reason = useLab(({ drafts }) => drafts.at(-1)?.reason);
  const isBusy = useDrawing(({ inHand }) => inHand !== undefined);
  const { key, parameter } = useWalls().subject;
  if (reason === undefined || isBusy) return null;
  const discard = (): void => {
    useLab.setState({ drafts: [] });
    useDrawing.setState({ selected: undefined });
  };
  return (
    <p className="banner failure drawing-refusal" role="alert">
      <span>
        {reason.replace(new RegExp(`^geometry\\.${key} `), `The ${parameter.label.toLowerCase()} `)} Until then, the
        flow ignores what is red.
      </span>
      <button type="button" onClick={discard}>
        Discard
      </button>
    </p>
  );
}
