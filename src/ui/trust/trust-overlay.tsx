// Marks on the flow: where the stress is in doubt, and the corners that are not judged.
import { percentOf } from '../../lab/trust/verdict';
import type { Box, Camera, Point } from '../../lab/types';
import { type Size, toScreen } from '../../view/viewport';
import { pictures } from '../solver-link';
import { useLab } from '../store';
import { useTrust } from './trust-store';

/** In pixels. A layer can be thinner than one, and its frame must not hide it. */
const PADDING = 7;

export function TrustOverlay({ camera, size }: { camera: Camera; size: Size }) {
  const stress = useTrust(({ estimate, isMarking }) => (isMarking ? estimate?.stress : undefined));
  const isPointing = useTrust((state) => state.isPointing);
  const isRevolved = useLab(({ scenario }) => scenario.view.revolved !== undefined);
  const isCompared = useLab(({ scenario }) => scenario.compare !== undefined);
  const mesh = pictures.current?.mesh;
  if (!stress?.at || isRevolved || !mesh) return null;
  if (stress.regions.length === 0 && !isPointing) return null;

  const screen = (point: Point): Point => toScreen(point, camera, size);
  // In a comparison, the lower half may show the other scenario.
  const hasImage = mesh.mirrored && !isCompared;
  const signs = hasImage ? [1, -1] : [1];
  const withImage = (box: Box): Box[] => {
    if (!hasImage) return [box];
    const meetsImage = (box.bottom * size.width) / camera.width < PADDING;
    return meetsImage ? [{ ...box, bottom: -box.top }] : [box, { ...box, bottom: -box.top, top: -box.bottom }];
  };
  const [x, y] = screen(stress.at);
  return (
    <div className="trust-overlay" data-testid="trust-overlay" aria-hidden="true">
      {stress.regions.flatMap(withImage).map((box) => {
        const [left, top] = screen([box.left, box.top]);
        const [right, bottom] = screen([box.right, box.bottom]);
        const style = {
          left: left - PADDING,
          top: top - PADDING,
          width: right - left + 2 * PADDING,
          height: bottom - top + 2 * PADDING,
        };
        return <span key={Object.values(box).join()} className="trust-region" style={style} />;
      })}
      {stress.corners.flatMap(({ at, radius }) =>
        signs.map((sign) => {
          const [left, top] = screen([at[0], sign * at[1]]);
          const width = (2 * radius * size.width) / camera.width;
          return (
            <span key={`${at.join()} ${sign}`} className="trust-corner" style={{ left, top, width, height: width }} />
          );
        }),
      )}
      <span
        className="trust-worst"
        data-testid="worst-place"
        data-below={y < size.height / 3}
        data-side={x > 0.55 * size.width ? 'left' : 'right'}
        style={{ left: x, top: y }}
      >
        <b>
          stress error {stress.error > 1 ? '' : 'up to '}
          {percentOf(stress.error)}
        </b>
      </span>
    </div>
  );
}
