#!/bin/sh
# One task of a Slurm job array: sbatch --array=0-$((N-1)) task.sh SUM FILE N
# A task that fails is put back in the queue, at most twice.
sum=$1 file=$2 parts=$3 i=$SLURM_ARRAY_TASK_ID

if "$sum" part "$file" "$i" "$parts" > "$i.unfinished"; then
    mv "$i.unfinished" "$i.json"
else
    echo "part $i ended with status $?" >&2
    [ "${SLURM_RESTART_COUNT:-0}" -lt 2 ] && scontrol requeue "$SLURM_JOB_ID"
    exit 1
fi
