import { Bench } from 'tinybench';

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

/** Each side's best sample. What disturbs a run only ever slows it. */
export const bestOf = (...sides) => sides.map((samples) => Math.min(...samples));

/** Takes what `bestOf` gave in each of several processes, which the engine and the machine may treat differently. */
export function ratioOf(pairs) {
  const [ours, theirs] = bestOf(...[0, 1].map((side) => pairs.map((pair) => pair[side])));
  return ours / theirs;
}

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
