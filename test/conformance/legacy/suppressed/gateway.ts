import { app, connect, createLogger } from '../load-time/infrastructure.js';

export const logger = createLogger('gateway');
export const upstream = connect('gateway upstream');

app.listen(7002);
