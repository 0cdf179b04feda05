import { useState } from 'react';
import type { Scenario } from '../../lab/scenario';
import { labAddress } from '../address-bar';
import { THEMES } from '../theme';
import { CopyBox } from './copy-box';
import { embeddingQuery, iframeOf, PARTS, settingsOf, USUAL_PARTS } from './embedding';

export function EmbedChooser({ scenario, fragment }: { scenario: Scenario; fragment: string }) {
  const [chosen, setChosen] = useState<readonly string[]>(USUAL_PARTS);
  const [theme, setTheme] = useState('');
  const address = labAddress() + embeddingQuery(chosen, theme) + fragment;
  const groups = {
    'Parts of the screen': Object.entries(PARTS),
    'Single controls': settingsOf(scenario).map(({ path, label }) => [path, label]),
  };
  return (
    <details className="embed-chooser">
      <summary>Embed in a web page or a course</summary>
      <div>
        {Object.entries(groups).map(([legend, choices]) => (
          <fieldset key={legend}>
            <legend>{legend}</legend>
            {choices.map(([name, label]) => (
              <label key={name} className="chip" title={name}>
                <input
                  type="checkbox"
                  checked={chosen.includes(name)}
                  onChange={({ target }) =>
                    setChosen(target.checked ? [...chosen, name] : chosen.filter((other) => other !== name))
                  }
                />
                <span>{label}</span>
              </label>
            ))}
          </fieldset>
        ))}
        <p className="embed-options">
          <select
            aria-label="Colours of the embedded lab"
            value={theme}
            onChange={({ target }) => setTheme(target.value)}
          >
            <option value="">The reader’s colours</option>
            {THEMES.map((name) => (
              <option key={name} value={name}>
                Always {name}
              </option>
            ))}
          </select>
          <a href={address} target="_blank" rel="noopener">
            Preview in a new tab
          </a>
        </p>
        <CopyBox
          label="Embed code"
          action="Copy code"
          text={iframeOf(address, scenario.title)}
          hint="Paste it into the page’s HTML."
        />
      </div>
    </details>
  );
}
