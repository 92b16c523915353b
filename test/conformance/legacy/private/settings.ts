export const TIMEOUT = 30;

const RETRIES = 3;
let requests = 0;

class Backoff {
  delay(attempt: number): number {
    return attempt * 100;
  }
}

function budget(share: number): number {
  return (TIMEOUT * RETRIES) / share;
}

const describeBudget = async (): Promise<string> => `${budget(1)}s`;

export function plan() {
  return { timeout: TIMEOUT, retries: RETRIES, firstDelay: new Backoff().delay(1) };
}

export function request(): number {
  return ++requests;
}

export function summary(): Promise<string> {
  return describeBudget();
}
