import { Scheduler, app, connect, createLogger } from './infrastructure.js';

export const PORT = 8080;
export const logger = createLogger('server');
export const pool = connect('pool');
export const poolName = pool.name;
export const scheduler = new Scheduler();

const replica = connect('replica');

export class Config {
  static retries = 3;
  static defaults = connect('defaults');
  static ready = false;

  static {
    app.use('config');
    Config.ready = true;
  }
}

export function users(): string {
  return pool.query('users');
}

export function reports(): string {
  return replica.query('reports');
}

app.use('json');
app.listen(PORT);

export default connect('default');
