export function rollDie(): number {
  return Math.floor(Math.random() * 6) + 1;
}

export function ageInSeconds(since: number): number {
  return (Date.now() - since) / 1000;
}

export async function loadProfile(): Promise<unknown> {
  // A data URL, so that a stub which failed to apply would still reach no network.
  const response = await fetch('data:application/json,{"name":"real"}');
  return response.json();
}

const { floor } = Math;

export function wholeUnits(amount: number): number {
  return floor(amount);
}
