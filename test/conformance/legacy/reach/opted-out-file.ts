'use no powerseam';

function secret(): string {
  return 'untouched';
}

export function reveal(): string {
  return secret();
}

export const frozen = Object.freeze({
  read(): string {
    return 'untouched';
  },
});
