export const api = Object.freeze({
  version(): string {
    return 'v1';
  },
  status: (): string => 'up',
});

export class Sensor {
  static unit(): string {
    return 'C';
  }

  read(): number {
    return 20;
  }
}

Object.freeze(Sensor.prototype);
Object.freeze(Sensor);

function ping(): string {
  return 'pong';
}

export const lazy = {
  get ping() {
    return ping;
  },
};
