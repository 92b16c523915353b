interface Reason {
  text: string;
}

export function fail(reason: Reason = { text: 'failed' }): never {
  throw new Error(reason.text);
}
