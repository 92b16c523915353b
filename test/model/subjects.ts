export function gatedFunction(argument: number): string {
  return `real ${argument}`;
}

export class Service {
  run(argument: number): string {
    return `real ${argument}`;
  }

  stop(argument: number): string {
    return `real ${argument}`;
  }
}

export function makeClosures() {
  return { run: (argument: number): string => `real ${argument}` };
}
