import { app, connect } from '../load-time/infrastructure.js';
import { metrics } from './worker-metrics.js';

export const queue = connect('worker queue');

export function describeWorker(): string {
  return `worker with ${metrics.name}`;
}

export function poll(): string {
  return queue.query('jobs');
}

app.listen(7001);

if (!queue) throw new Error('the worker has no queue');
