// Loading this would need hardware, as would any of its functions.
export const MODEL: string = 'real';
export const RANGE: number[] = [];

export function scan(_tray: number): string {
  throw new Error('There is no scanner.');
}

export class Scanner {
  declare static list: () => string[];
  declare feeder: { eject(pages: number): boolean };

  constructor(readonly port: string) {}

  read(): string {
    return scan(0);
  }
}

export default function calibrate(): number {
  return scan(0).length;
}

scan(0);
