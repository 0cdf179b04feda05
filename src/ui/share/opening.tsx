// The ways in for a scenario: the file picker, a dropped file or link, and a pasted link.
import { useEffect, useState } from 'react';
import { InputError } from '../../lab/input-error';
import { decodeLink, holdsLink } from '../../lab/link';
import { LARGEST_DOCUMENT, parseDocument } from '../../lab/scenario-file';
import { open } from '../store';
import './page.css';

async function openFiles(files: File[]): Promise<void> {
  const [file] = files;
  const source = `The file ${JSON.stringify(file.name)}`;
  // One byte past the limit is enough to refuse a file, however large it is.
  const contents = await file
    .slice(0, LARGEST_DOCUMENT + 1)
    .arrayBuffer()
    .catch(() => undefined);
  open(() => {
    if (files.length > 1) throw new InputError(`${files.length} files were dropped. Drop one scenario at a time.`);
    if (!contents) throw new InputError(`${source} cannot be read. If it is a folder, choose the scenario in it.`);
    return parseDocument(new Uint8Array(contents), source);
  });
}

export function OpenButton() {
  return (
    <label className="chip" title="Open a scenario file. You can also drop one on the page, or paste a link.">
      <input
        type="file"
        title=""
        accept=".json,application/json"
        onChange={({ target }) => {
          if (target.files?.length) void openFiles([...target.files]);
          target.value = '';
        }}
      />
      <span>Open file</span>
    </label>
  );
}

const isTextBox = ({ target }: Event): boolean => target instanceof Element && target.matches(':read-write');
const carries = ({ dataTransfer }: DragEvent, type: string): boolean => dataTransfer?.types.includes(type) ?? false;
const isWanted = (event: DragEvent): boolean =>
  carries(event, 'Files') || (carries(event, 'text/uri-list') && !isTextBox(event));

/** What was opened, or why it could not be, must be in sight. */
function closeDialogs(): void {
  for (const dialog of document.querySelectorAll('dialog')) dialog.close();
}

function receive(event: Event, link: string, files: File[] = []): void {
  event.preventDefault();
  closeDialogs();
  if (files.length > 0 && !holdsLink(link)) void openFiles(files);
  else open(() => decodeLink(link));
}

/** Makes the whole page take drops and pasted links. */
export function DropTarget() {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = <Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void) =>
      addEventListener(type, listener, { signal: listening.signal });
    // Each element that a drag crosses is entered before the last is left.
    let entered: EventTarget | null = null;
    on('dragenter', (event) => {
      entered = event.target;
      setOver(isWanted(event));
    });
    on('dragleave', ({ target }) => target === entered && setOver(false));
    on('dragover', (event) => isWanted(event) && event.preventDefault());
    on('drop', (event) => {
      setOver(false);
      if (event.dataTransfer && isWanted(event))
        receive(event, event.dataTransfer.getData('text/uri-list'), [...event.dataTransfer.files]);
    });
    on('paste', (event) => {
      const text = event.clipboardData?.getData('text/plain') ?? '';
      if (!isTextBox(event) && holdsLink(text)) receive(event, text);
    });
    return () => listening.abort();
  }, []);
  return isOver && <p className="drop-target">Drop a scenario file or a link to open it</p>;
}
