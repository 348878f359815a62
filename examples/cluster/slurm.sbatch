#!/bin/sh
# Runs a batch as a Slurm job array, into JOBS.1.results ... JOBS.100.results. Submit it again to resume.
#   sbatch slurm.sbatch JOBS
#SBATCH --array=1-100
#SBATCH --cpus-per-task=8
#SBATCH --mem=2G
#SBATCH --time=04:00:00
#SBATCH --requeue

# The number of shards is written out, so that "sbatch --array=17" repeats one shard of the same hundred.
shards=100
exec pilp batch "$1" --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "$SLURM_CPUS_PER_TASK" \
  -o "$1.$SLURM_ARRAY_TASK_ID.results" --resume
