import { useId, useMemo, useState } from 'react';
import { fragmentOf, labAddress } from '../address-bar';
import { saveScenario } from '../export/save-scenario';
import { countOf } from '../format';
import { Refusal } from '../number-box';
import { change, useLab } from '../store';
import { CopyBox } from './copy-box';
import { EmbedChooser } from './embed-chooser';
import { QrFigure } from './qr-figure';
import './share.css';

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;

/** The box keeps what was typed, since the scenario trims it, and may refuse it. */
function Words({ path, label, placeholder }: { path: 'title' | 'note'; label: string; placeholder: string }) {
  const id = useId();
  const [text, setText] = useState(() => useLab.getState().scenario[path] ?? '');
  const [refusal, setRefusal] = useState<string>();
  const Box = path === 'note' ? 'textarea' : 'input';
  return (
    <div className="words">
      <label htmlFor={id}>{label}</label>
      <Box
        id={id}
        className="text-box"
        dir="auto"
        autoComplete="off"
        placeholder={placeholder}
        aria-invalid={refusal !== undefined}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setRefusal(change(path, target.value));
        }}
      />
      <Refusal reason={refusal} />
    </div>
  );
}

export default function SharePanel() {
  const scenario = useLab((state) => state.scenario);
  const { fragment, refusal } = useMemo(() => fragmentOf(scenario), [scenario]);
  const link = labAddress() + fragment;
  return (
    <div className="share-panel">
      <div className="share-link">
        <Words path="title" label="Title" placeholder="Shown above the flow" />
        <Words path="note" label="Note" placeholder="What to look at, or what to try" />
        {refusal ? (
          <p className="banner failure" role="alert">
            {refusal}
            <button type="button" onClick={() => saveScenario(scenario)}>
              Save file
            </button>
          </p>
        ) : (
          <CopyBox
            label="Link"
            action="Copy link"
            text={link}
            hint={`${countOf(link.length)} characters. Nothing is uploaded.`}
            autoFocus
          />
        )}
        {LOOPBACK.test(location.hostname) && (
          <p className="hint">
            This lab is served to your computer only. Others can paste the link into their own lab; to let them click or
            scan it, put the lab on a web host.
          </p>
        )}
      </div>
      {!refusal && <QrFigure link={link} title={scenario.title} />}
      {!refusal && <EmbedChooser scenario={scenario} fragment={fragment} />}
    </div>
  );
}
