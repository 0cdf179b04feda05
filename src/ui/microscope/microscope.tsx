// The microscope: molecules in space, what they are, and a histogram of their extension.
import { useMemo, useState } from 'react';
import { hasWalls, holdingOf } from '../../lab/edits';
import { readConformation } from '../../lab/microscope/course';
import { densityOf, gaussianDensity, meanSquareOf, spansOf } from '../../lab/microscope/extension';
import { Specimen } from '../../lab/microscope/specimen';
import { type Scenario, twinOf } from '../../lab/scenario';
import { RIDERS } from '../../lab/view-settings';
import { MathSymbol } from '../format';
import { useMediaQuery, useStable } from '../hooks';
import { Segmented } from '../segmented';
import { feeds } from '../solver-link';
import { change, useLab } from '../store';
import { captionOf } from './caption';
import { Eyepiece } from './eyepiece';
import { Histogram } from './histogram';
import { useRiderScenario } from './stock';
import { type Observation, useWatch } from './use-watch';
import './microscope.css';

const SPRINGS = 2048;
/** Room on the axis for a Gaussian, which passes the full length. */
const TWIN_REACH = 1.5;

function CloseButton() {
  const close = () => {
    change('view.microscope', undefined);
    useLab.setState(({ tool }) => ({ tool: tool === 'microscope' ? 'probe' : tool }));
  };
  return (
    <button type="button" className="close" aria-label="Close the microscope" onClick={close}>
      ×
    </button>
  );
}

/** Where both flows are the same everywhere, B's molecules can be set against A's. */
function twinDensity(scenario: Scenario, reach: number) {
  const [twin, picture] = [twinOf(scenario), feeds[1].current];
  if (!twin || !picture || hasWalls(twin) || !picture.lookup.moveTo(0, 0)) return undefined;
  if (picture.molecules) return { label: 'B', y: densityOf(spansOf(picture.molecules), reach) };
  return { label: 'B’s Gaussian', y: gaussianDensity(readConformation(picture), reach) };
}

const threeFigures = (value: number): string => value.toPrecision(3);

function Readout({ observation: { sight, spans } }: { observation: Observation }) {
  const picture = feeds[0].current;
  const isInFlow = sight.point && picture?.lookup.moveNear(...sight.point);
  return (
    <p className="eyepiece-readout" title="The root-mean-square extension, over that at rest">
      Stretch <b data-testid="riders-stretch">{threeFigures(Math.sqrt(meanSquareOf(spans).mean))}</b>
      {picture && isInFlow && (
        <span className="hint">
          field <span data-testid="field-stretch">{threeFigures(picture.lookup.read(picture.fields.stretch))}</span>
        </span>
      )}
    </p>
  );
}

function Instrument({ scenario }: { scenario: Scenario }) {
  const steadfast = useRiderScenario(scenario);
  const specimen = useMemo(() => new Specimen(steadfast, SPRINGS), [steadfast]);
  const isStill = useMediaQuery('(prefers-reduced-motion: reduce)');
  const [wish, setWish] = useState<boolean>();
  const isHeld = wish ?? isStill;
  const { slides, observation: latest, seek } = useWatch(specimen, useStable(scenario.view.microscope), isHeld);
  const [isUniform, isOwnAccord] = useMemo(
    () => [!hasWalls(scenario), !hasWalls(scenario) && holdingOf(scenario) === 'molecules'],
    [scenario],
  );
  const hasTwin = useLab(({ twin }) => isUniform && twin?.shown);
  const observation = latest === 'outside' ? undefined : latest;
  const { breed } = specimen;
  const caption = useMemo(
    () => observation && captionOf(scenario, breed, observation.sight, observation.Wi),
    [scenario, breed, observation],
  );
  const ride = observation?.sight.ride;
  const reach = (observation?.reach ?? 1) * (hasTwin ? TWIN_REACH : 1);
  return (
    <div className="instrument">
      <div className="viewer" data-empty={!observation}>
        <Eyepiece slides={slides} />
        {observation ? (
          <Readout observation={observation} />
        ) : (
          <p className="stage-message hint">
            {latest ? 'That point is not in the fluid.' : 'The molecules are on their way…'}
          </p>
        )}
        <div className="viewer-tools">
          {observation && !observation.sight.areDriving && (
            <Segmented
              label="Riders"
              options={RIDERS}
              value={breed.chain.springs > 1 ? 'chains' : 'dumbbells'}
              onChange={(riders) => change('view.riders', riders)}
            />
          )}
          {!isOwnAccord && <CloseButton />}
        </div>
        {observation?.isFree && (
          <div className="ride-controls">
            {ride && (
              <>
                <span className="hint">
                  <MathSymbol>t</MathSymbol> = {ride.time.toFixed(1).replace('-', '−')}
                </span>
                <input
                  type="range"
                  aria-label="Time on the ride, from the point"
                  min={ride.start}
                  max={ride.end}
                  step="any"
                  value={ride.time}
                  onChange={({ target }) => {
                    setWish(true);
                    seek(target.valueAsNumber);
                  }}
                />
              </>
            )}
            <button type="button" onClick={() => setWish(!isHeld)}>
              {isHeld ? 'Ride' : 'Hold'}
            </button>
          </div>
        )}
      </div>
      <p className="role" data-driving={observation?.sight.areDriving}>
        <b>{caption?.[0]}</b> {caption?.[1]}
      </p>
      {observation && (
        <Histogram
          spans={observation.spans}
          areDriving={observation.sight.areDriving}
          fullSpan={observation.sight.molecules.fullSpan}
          twin={hasTwin ? twinDensity(scenario, reach) : undefined}
          {...{ breed, reach }}
        />
      )}
    </div>
  );
}

export default function Microscope() {
  const scenario = useLab((state) => state.scenario);
  if (scenario.view.microscope || !hasWalls(scenario)) return <Instrument scenario={scenario} />;
  return (
    <div className="viewer">
      <p className="stage-message">
        {scenario.view.revolved ? 'Turn 3-D off, and click' : 'Click'} anywhere in the flow, to watch molecules ride
        through that point.
      </p>
      <div className="viewer-tools">
        <CloseButton />
      </div>
    </div>
  );
}
