function makeLabeller(prefix: string) {
  return (text: string): string => `${prefix}: ${text}`;
}

export const warn = makeLabeller('warn');
export const info = makeLabeller('info');

export const boundWarn = warn.bind(null);

export function report(text: string): string[] {
  return [warn(text), info(text)];
}

export function makeCounter() {
  let count = 0;
  return { next: (): number => ++count };
}

export function outer(): string {
  function inner(): string {
    return 'inner';
  }
  return inner();
}
