#!/bin/sh
# One shard of a `diff` campaign, as a task of a Slurm job array. See docs/farm.md.
#
#   sbatch --array=1-100 examples/farm/shard.sbatch results 100 --against qemu --cases 10000000
#
#SBATCH --job-name=armature-diff
#SBATCH --requeue
#SBATCH --open-mode=append
set -eu

if [ $# -lt 2 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
  echo "usage: sbatch --array=1-SHARDS shard.sbatch FOLDER SHARDS DIFF-OPTION..." >&2
  exit 2
fi
folder=$1
# Not the size of the array, so that a few shards can be submitted again on their own.
shards=$2
shift 2

exec "${ARMATURE:-armature}" diff "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --jobs "${SLURM_CPUS_PER_TASK:-1}" \
  --out "$folder/shard-$SLURM_ARRAY_TASK_ID" \
  --resume
