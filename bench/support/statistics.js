import { Bench } from 'tinybench';

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/**
 * Takes a sample of each contender in every round, starting from a different one each time, so that a machine whose
 * speed drifts treats them alike. Gives the samples by contender.
 */
export async function interleave(contenders, rounds, warmUps = 1) {
  const names = Object.keys(contenders);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = -warmUps; round < rounds; round++) {
    const start = Math.max(round, 0) % names.length;
    for (const name of [...names.slice(start), ...names.slice(0, start)]) {
      const sample = await contenders[name]();
      if (round >= 0) samples[name].push(sample);
    }
  }
  return samples;
}

/** The median of the ratios within each round. */
export const ratioOf = (ours, theirs) => median(ours.map((sample, round) => sample / theirs[round]));

/** A sampler for work that takes milliseconds. */
export const once = (work) => async () => {
  const start = performance.now();
  await work();
  return performance.now() - start;
};

/** A sampler for work that takes microseconds. Gives the mean time of one run, in milliseconds. */
export const repeatedly = (work) => async () => {
  const bench = new Bench({ time: 120, iterations: 3, warmup: false, throws: true }).add('work', work);
  const [{ result }] = await bench.run();
  return result.latency.mean;
};
