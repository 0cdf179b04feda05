// A Slurm array script with a task for each shard. It holds the whole scenario, so it is the only
// file that a cluster needs. Users' text appears only in single quotes, and never in a directive.
import { join } from 'node:path';
import { InputError } from '../../lab/input-error';
import type { Document } from '../../lab/readers';

const shellText = (text: string): string => `'${text.replaceAll("'", String.raw`'\''`)}'`;

export function slurmScript(scenario: Document, shards: number, jobs: number, out: string): string {
  if (out === '' || /\p{Cc}/u.test(out))
    throw new InputError('--out must name a folder, without line breaks or other control characters.');
  return `#!/bin/sh
#SBATCH --job-name=wlab-sweep
#SBATCH --array=1-${shards}
#SBATCH --cpus-per-task=${jobs}
#SBATCH --output=wlab-sweep-%A_%a.log
#SBATCH --requeue
# Submit this with sbatch, adding your site's --time, --mem and --partition. Submitted again, it
# resumes. When all tasks have ended, "wlab merge" of the folder below prints the table.
# If wlab is somewhere else on the nodes, set WLAB to its path.
set -eu

out=${shellText(out)}
scenario=${shellText(JSON.stringify(scenario, null, 2))}

if [ -n "\${WLAB:-}" ]; then
  set -- "$WLAB"
else
  set -- ${shellText(process.execPath)} ${shellText(join(__dirname, 'wlab.cjs'))}
fi
printf '%s\\n' "$scenario" | "$@" sweep /dev/stdin --out="$out" \\
  --shard "\${SLURM_ARRAY_TASK_ID:?submit this script with sbatch}/${shards}" --jobs "\${SLURM_CPUS_PER_TASK:-${jobs}}"
`;
}
