import { formatNumber } from '../format';
import { cssStretchColour, useLayerKeys } from './stock';
import './microscope.css';

const RAMP = `linear-gradient(to right, ${[0, 0.25, 0.5, 0.75, 1].map(cssStretchColour).join(', ')})`;

const roleOf = ({ areDriving }: { areDriving: boolean }): string => (areDriving ? 'give the stress' : 'only ride');

export default function MoleculeKey() {
  const { 0: first, 1: second } = useLayerKeys();
  if (!first) return null;
  const isMixed = second && second.areDriving !== first.areDriving;
  return (
    <p className="molecule-key" title="A molecule’s length from end to end, over its size at rest">
      <span>{isMixed ? `A’s ${roleOf(first)}, B’s ${roleOf(second)}` : `Molecules ${roleOf(first)}`}</span>
      <span>
        0 <i style={{ background: RAMP }} /> {formatNumber(first.reddest, 2)} × rest
      </span>
    </p>
  );
}
