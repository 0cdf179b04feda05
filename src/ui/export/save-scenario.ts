import { fileNameOf } from '../../lab/export/file-name';
import type { Scenario } from '../../lab/scenario';
import { toScenarioFile } from '../../lab/scenario-file';
import { download } from '../download';

export const saveScenario = (scenario: Scenario): void =>
  download(fileNameOf(scenario, 'json'), toScenarioFile(scenario), 'application/json');
